using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Control.Viewing;

namespace Oledd.Control.Commands;

internal sealed class WatchCommand()
    : Verb("watch", "Show the live panel in this terminal, until q or Ctrl-C.", Rate, Look)
{
    private static readonly Option<double?> Rate = Parameters.Rate("--fps", "The most updates a second [default: 10].");
    private static readonly Option<Style?> Look = ViewOptions.StyleOption();

    public override IReadOnlyList<string> Examples => ["oledctl watch", "oledctl watch --style braille --fps 2"];

    protected override Task RunAsync(ParseResult given) => Interruption.RunAsync(async cancel =>
    {
        await using OleddClient oled = await given.ConnectAsync(cancel);
        var watcher = new Watcher(oled, TimeSpan.FromSeconds(1 / (given.GetValue(Rate) ?? 10)), TimeProvider.System);
        Style? style = given.GetValue(Look);
        await (Output.IsScreen ? OnScreenAsync(watcher, style, cancel) : AsLinesAsync(watcher, style, cancel));
    });

    private static async Task OnScreenAsync(Watcher watcher, Style? style, CancellationToken cancel)
    {
        using var screen = new FullScreen();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task watching = watcher.RunAsync(Show, stop.Token);
        await Task.WhenAny(watching, screen.QuitAsync());
        await stop.CancelAsync();
        await Task.WhenAny(watching);
        if (watching.IsFaulted)
        {
            await watching;
        }

        void Show(ColorImage picture, string caption)
        {
            (int columns, int rows) = FullScreen.Size;
            Cell[] line = [.. SafeText.Escape(caption).Select(glyph => new Cell(glyph))];
            screen.Show([.. CellArt.Draw(picture, style, Output.HasColor, (columns, rows - 1)), line]);
        }
    }

    /// <summary>
    /// For a pipe or a log: each picture that differs from the last, whole and with no escape sequences.
    /// </summary>
    private static Task AsLinesAsync(Watcher watcher, Style? style, CancellationToken cancel)
    {
        string last = "";
        return watcher.RunAsync(Show, cancel);

        void Show(ColorImage picture, string caption)
        {
            string next = $"{CellArt.Lines(picture, style)}{SafeText.Escape(caption)}\n";
            Output.Write(next == last ? "" : next);
            last = next;
        }
    }
}
