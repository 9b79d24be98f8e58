using System.CommandLine;
using System.CommandLine.Parsing;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Drawing;

/// <summary>A command that shows another program's picture for as long as it runs.</summary>
internal abstract class LiveVerb : Verb
{
    private readonly Option<bool> _keep = Parameters.Flag("--keep", "Leave the last picture on the panel at the end.");

    protected LiveVerb(string name, string description, params Option[] own)
        : base(name, description)
    {
        Array.ForEach([.. own, _keep, .. ConversionOptions.All], Add);
        Layer = new LayerOptions(this, name, $"{name}-PID, or with --keep {name}-UID");
        Validators.Add(result =>
        {
            if (result.GetResult(_keep) is { Implicit: false }
                && result.Children.Any(child => child is OptionResult { Option.Name: "--transient", Implicit: false }))
            {
                result.AddError("give either --keep or --transient");
            }
        });
    }

    protected LayerOptions Layer { get; }

    protected Task<LiveLayer> OpenLayerAsync(ParseResult given, OleddClient oled, int width, int height)
    {
        // Several can run side by side, while one that is kept replaces the last.
        bool keep = given.GetValue(_keep);
        string name = keep ? Layer.NameIn(given) : Layer.GivenName(given) ?? $"{Name}-{Environment.ProcessId}";
        return LiveLayer.OpenAsync(oled, name, Layer.FieldsIn(given) with { Width = width, Height = height }, keep);
    }
}
