using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>What to set on a layer. A field left null keeps its value, unless it is in <see cref="Reset"/>.</summary>
public sealed record LayerFields
{
    /// <summary>Its left edge, which may lie off the panel.</summary>
    public int? X { get; init; }

    /// <summary>Its top edge, which may lie off the panel.</summary>
    public int? Y { get; init; }

    /// <summary>Its width.</summary>
    public int? Width { get; init; }

    /// <summary>Its height.</summary>
    public int? Height { get; init; }

    /// <summary>Higher layers cover lower ones; among equals the newer is on top.</summary>
    public int? Z { get; init; }

    /// <summary>What it does to the pixels under it.</summary>
    public BlendMode? Blend { get; init; }

    /// <summary>On a grey panel, dims it so that level 15 shows at this level, from 0 to 15.</summary>
    public int? Ink { get; init; }

    /// <summary>Whether it is drawn.</summary>
    public bool? Visible { get; init; }

    /// <summary>The page it is on. A layer with none always shows.</summary>
    public string? Page { get; init; }

    /// <summary>How long its page stays up.</summary>
    public TimeSpan? Dwell { get; init; }

    /// <summary>How long after its last change it goes.</summary>
    public TimeSpan? Ttl { get; init; }

    /// <summary>
    /// Whether it goes when this client is disposed. The client restores such layers when it reconnects.
    /// </summary>
    public bool? Transient { get; init; }

    /// <summary>Shows it only while this holds.</summary>
    public SizeRange? When { get; init; }

    /// <summary>Hides it while this holds.</summary>
    public SizeRange? Unless { get; init; }

    /// <summary>A list such as "disks". The layer is shown once for each of its entries, in turn.</summary>
    public string? Repeat { get; init; }

    /// <summary>Brings its page up when its conditions come to hold.</summary>
    public Front? Front { get; init; }

    /// <summary>With <see cref="Front.Stay"/>: while this fails, its page only takes its turn.</summary>
    public SizeRange? StayWhen { get; init; }

    /// <summary>Whether the panel wakes when its conditions come to hold.</summary>
    public bool? Wake { get; init; }

    /// <summary>The live values whose changes count as activity, with commas between their names.</summary>
    public string? Activity { get; init; }

    /// <summary>What is drawn on it, in order, over its framebuffer.</summary>
    public IReadOnlyList<Item>? Items { get; init; }

    /// <summary>Its whole framebuffer.</summary>
    public byte[]? Data { get; init; }

    /// <summary>How the pixels lie in <see cref="Data"/>; by default <see cref="PixelLayout.Mono"/>.</summary>
    public PixelLayout? Layout { get; init; }

    /// <summary>The fields that go back to their defaults, unless they are given here.</summary>
    public LayerParts Reset { get; init; }

    /// <summary>
    /// The text of a file for the daemon's <c>layers-dir</c>, where no layer expires or is transient.
    /// </summary>
    /// <param name="name">The layer's name; by default it is named after the file.</param>
    public string ToLayerFile(string? name = null)
    {
        var readable =
            new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        LayerFields lasting = this with { Reset = LayerParts.None, Ttl = null, Transient = null };
        return lasting.ToJson(name).ToJsonString(readable) + "\n";
    }

    internal JsonObject ToJson(string? name)
    {
        JsonObject json = Wire.Object(("name", name));
        Add("x", LayerParts.X, X);
        Add("y", LayerParts.Y, Y);
        Add("width", LayerParts.Width, Width);
        Add("height", LayerParts.Height, Height);
        Add("z", LayerParts.Z, Z);
        Add("blend", LayerParts.Blend, Wire.Choice(Blend));
        Add("ink", LayerParts.Ink, Ink);
        Add("visible", LayerParts.Visible, Visible);
        Add("page", LayerParts.Page, Page);
        Add("dwell", LayerParts.Dwell, Wire.Duration(Dwell));
        Add("ttl", LayerParts.Ttl, Wire.Duration(Ttl));
        Add("transient", LayerParts.Transient, Transient);
        Add("when", LayerParts.When, When?.ToJson());
        Add("unless", LayerParts.Unless, Unless?.ToJson());
        Add("repeat", LayerParts.Repeat, Repeat);
        Add("front", LayerParts.Front, Wire.Choice(Front));
        Add("stay-when", LayerParts.StayWhen, StayWhen?.ToJson());
        Add("wake", LayerParts.Wake, Wake);
        Add("activity", LayerParts.Activity, Activity);
        Add("items", LayerParts.Items, Wire.List(Items, item => item.ToJson()));
        Add("data", LayerParts.Data, Wire.Bytes(Data));
        if (Data is not null && Layout is not null)
        {
            json["format"] = Wire.Choice(Layout);
        }

        return json;

        void Add(string field, LayerParts part, JsonNode? value)
        {
            // Compiled programs hold the number of All, so it stands for the parts above it too.
            if (value is not null || Reset.HasFlag(part) || Reset.HasFlag(LayerParts.All))
            {
                json[field] = value;
            }
        }
    }
}

/// <summary>How long a page that has come to the front stays there.</summary>
public enum Front
{
    /// <summary>For its dwell time.</summary>
    Once,

    /// <summary>For as long as the layer's conditions hold.</summary>
    Stay,
}

/// <summary>A layer's fields, to say which of them go back to their defaults.</summary>
[Flags]
public enum LayerParts
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>Back to 0.</summary>
    X = 1 << 0,

    /// <summary>Back to 0.</summary>
    Y = 1 << 1,

    /// <summary>Back to the panel's.</summary>
    Width = 1 << 2,

    /// <summary>Back to the panel's.</summary>
    Height = 1 << 3,

    /// <summary>Back to 0.</summary>
    Z = 1 << 4,

    /// <summary>Back to opaque.</summary>
    Blend = 1 << 5,

    /// <summary>Back to visible.</summary>
    Visible = 1 << 6,

    /// <summary>Off its page, so that it always shows.</summary>
    Page = 1 << 7,

    /// <summary>Back to the configured time.</summary>
    Dwell = 1 << 8,

    /// <summary>No longer expiring.</summary>
    Ttl = 1 << 9,

    /// <summary>No longer tied to a connection.</summary>
    Transient = 1 << 10,

    /// <summary>Without items.</summary>
    Items = 1 << 11,

    /// <summary>Without a framebuffer.</summary>
    Data = 1 << 12,

    /// <summary>All of them, which makes the layer as new.</summary>
    All = (Data << 1) - 1,

    /// <summary>Without a condition that shows it.</summary>
    When = 1 << 13,

    /// <summary>Without a condition that hides it.</summary>
    Unless = 1 << 14,

    /// <summary>No longer repeating.</summary>
    Repeat = 1 << 15,

    /// <summary>No longer coming to the front.</summary>
    Front = 1 << 16,

    /// <summary>No longer waking the panel.</summary>
    Wake = 1 << 17,

    /// <summary>Without an activity value.</summary>
    Activity = 1 << 18,

    /// <summary>Back to the full level.</summary>
    Ink = 1 << 19,

    /// <summary>Without a condition for staying in front.</summary>
    StayWhen = 1 << 20,
}
