using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;

namespace Oledd.Control.Drawing;

/// <summary>A command that fills a layer.</summary>
internal abstract class DrawingVerb(string name, string description, Symbol[] own, string usualLayer = "oledctl")
    : LayerVerb(name, description, [.. own, Wait], usualLayer, $"{usualLayer}-UID")
{
    private static readonly Option<bool> Wait =
        Parameters.Flag("--wait", "Return only once the change is on the panel.");

    /// <param name="readsPipe">Whether it draws until its input ends. If not, --transient keeps it running.</param>
    protected async Task DrawAsync(ParseResult given, Func<Surface, Task> draw, bool readsPipe = false)
    {
        await using OleddClient oled = await given.ConnectAsync();

        // Waiting for each frame also paces a pipe.
        var surface = new Surface(oled, LayerIn(given), FieldsIn(given), wait: given.GetValue(Wait) || readsPipe);
        await draw(surface);
        surface.LastResult?.WarnIfNotShown(asked: given.GetValue(Wait));
        if (given.GetValue(Transient) && !readsPipe)
        {
            await Interruption.RunAsync(cancel => Task.Delay(Timeout.Infinite, cancel));
        }
    }
}
