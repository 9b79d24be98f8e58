using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;

namespace Oledd.Control.Drawing;

/// <summary>A command that fills a layer.</summary>
internal abstract class DrawingVerb : Verb
{
    private readonly Option<bool> _wait = Parameters.Flag("--wait", "Return only once the change is on the glass.");

    protected DrawingVerb(string name, string description, params Option[] own)
        : base(name, description)
    {
        Array.ForEach(own, Add);
        Layer = new LayerOptions(this, UsualLayer);
        Add(_wait);
    }

    protected LayerOptions Layer { get; }

    protected virtual string UsualLayer => "oledctl";

    protected override async Task RunAsync(ParseResult given)
    {
        Func<Surface, Task> draw = Prepare(given);
        await using OleddClient oled = await given.ConnectAsync();

        // Waiting for each frame also paces a pipe.
        bool waits = given.GetValue(_wait) || ReadsPipe(given);
        var surface = new Surface(oled, Layer.NameIn(given), Layer.FieldsIn(given), waits);
        await draw(surface);
        surface.LastResult?.WarnIfNotShown(asked: given.GetValue(_wait));
        if (surface.Fields.Transient == true && !ReadsPipe(given))
        {
            await Interruption.RunAsync(cancel => Task.Delay(Timeout.Infinite, cancel));
        }
    }

    /// <summary>
    /// Whether the command runs until its input ends. Others keep running only for a transient layer.
    /// </summary>
    protected virtual bool ReadsPipe(ParseResult given) => false;

    /// <summary>Checks what it can without the daemon, and returns the work that needs a connection.</summary>
    protected abstract Func<Surface, Task> Prepare(ParseResult given);
}
