using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Graphics;
using Oledd.Layers;

namespace Oledd.Control.Drawing;

/// <summary>A command with the options that name a layer and give its fields.</summary>
internal abstract class LayerVerb : Verb
{
    protected static readonly Option<bool> Transient =
        Parameters.Flag("--transient", "Keep it only while oledctl runs.");

    private readonly Option<int?> _x =
        Parameters.Whole("--x", -LayerLimits.Offset, LayerLimits.Offset, "Its left edge.");
    private readonly Option<int?> _y =
        Parameters.Whole("--y", -LayerLimits.Offset, LayerLimits.Offset, "Its top edge.");
    private readonly Option<int?> _width = Parameters.Whole("--width", 1, LayerLimits.Size, "Its width.");
    private readonly Option<int?> _height = Parameters.Whole("--height", 1, LayerLimits.Size, "Its height.");
    private readonly Option<int?> _z =
        Parameters.Whole("--z", int.MinValue, int.MaxValue, "Higher layers cover lower ones.");
    private readonly Option<BlendMode?> _blend =
        Parameters.Choice<BlendMode>("--blend", "What it does to those under it.");
    private readonly Option<int?> _ink =
        Parameters.Whole("--ink", 0, Bitmap.FullLevel, "On a grey panel, the level to dim it to, of 15.");
    private readonly Option<string?> _page = Parameters.Text("--page", "NAME", "The page it is on [default: all].");
    private readonly Option<TimeSpan?> _dwell = Parameters.Duration("--dwell", "How long that page stays up.");
    private readonly Option<TimeSpan?> _ttl =
        Parameters.Duration("--ttl", "Remove it this long after its last update.");
    private readonly Option<YesOrNo?> _visible =
        Parameters.Parsed("--visible", "yes|no", "Whether it is drawn.", "yes or no", YesOrNo.Parse);

    private readonly Option<string?> _layer;
    private readonly string _usualLayer;

    /// <param name="usualLayer">With the user's id, the layer's name unless one is given.</param>
    /// <param name="shownAs">That default, as help gives it.</param>
    protected LayerVerb(string name, string description, Symbol[] own, string usualLayer, string shownAs)
        : base(name, description, own)
    {
        _layer = Parameters.Text("--layer", "NAME", $"The layer [default: {shownAs}].");
        _usualLayer = usualLayer;
        Option[] all = [_layer, _x, _y, _width, _height, _z, _blend, _ink, _visible, _page, _dwell, _ttl, Transient];
        Array.ForEach(all, Add);
    }

    protected string? GivenLayer(ParseResult given) => given.GetValue(_layer);

    /// <summary>The default differs from user to user, because nobody may change another's layer.</summary>
    protected string LayerIn(ParseResult given) => GivenLayer(given) ?? $"{_usualLayer}-{Libc.UserId()}";

    /// <summary>A named layer keeps the fields that are left out. The default one starts afresh each time.</summary>
    protected LayerFields FieldsIn(ParseResult given) => new()
    {
        X = given.GetValue(_x),
        Y = given.GetValue(_y),
        Width = given.GetValue(_width),
        Height = given.GetValue(_height),
        Z = given.GetValue(_z),
        Blend = given.GetValue(_blend),
        Ink = given.GetValue(_ink),
        Visible = given.GetValue(_visible)?.IsYes,
        Page = given.GetValue(_page),
        Dwell = given.GetValue(_dwell),
        Ttl = given.GetValue(_ttl),
        Transient = given.GetValue(Transient) ? true : null,
        Reset = GivenLayer(given) is null ? LayerParts.All : LayerParts.None,
    };
}

/// <summary>An option's yes or no. For a bool, the parser would take no word but true and false, or none.</summary>
internal readonly record struct YesOrNo(bool IsYes)
{
    public static YesOrNo? Parse(string text) => text.ToLowerInvariant() switch
    {
        "yes" or "true" or "on" or "1" => new YesOrNo(true),
        "no" or "false" or "off" or "0" => new YesOrNo(false),
        _ => null,
    };
}
