using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Drawing;

/// <summary>A command that shows another program's picture for as long as it runs.</summary>
internal abstract class LiveVerb : LayerVerb
{
    private static readonly Option<bool> Keep =
        Parameters.Flag("--keep", "Leave the last picture on the panel at the end.");

    protected LiveVerb(string name, string description, params Symbol[] own)
        : base(name, description, [.. own, Keep, .. ConversionOptions.All],
            usualLayer: name, shownAs: $"{name}-PID, or with --keep {name}-UID")
    {
        Validators.Add(result =>
        {
            if (result.GetValue(Keep) && result.GetValue(Transient))
            {
                result.AddError("give either --keep or --transient");
            }
        });
    }

    protected Task<LiveLayer> OpenLayerAsync(ParseResult given, OleddClient oled, int width, int height)
    {
        // Several can run side by side, while one that is kept replaces the last.
        bool keep = given.GetValue(Keep);
        string name = keep ? LayerIn(given) : GivenLayer(given) ?? $"{Name}-{Environment.ProcessId}";
        return LiveLayer.OpenAsync(oled, name, FieldsIn(given) with { Width = width, Height = height }, keep);
    }
}
