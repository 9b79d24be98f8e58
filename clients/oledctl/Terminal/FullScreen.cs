namespace Oledd.Control.Terminal;

/// <summary>Borrows the whole terminal, and gives it back as it was.</summary>
internal sealed class FullScreen : IDisposable
{
    private readonly Keyboard? _keyboard = Keyboard.TakeOver();
    private Cell[][] _shown = [];

    // The alternate screen, no cursor and no wrapping.
    public FullScreen() => Output.Write("\e[?1049h\e[?25l\e[?7l");

    public static (int Columns, int Rows) Size => Output.WindowSize() ?? (80, 24);

    /// <summary>Completes when the user presses q.</summary>
    public Task QuitAsync() => _keyboard is null ? Task.Delay(Timeout.Infinite) : Task.Run(Keyboard.WaitForQuit);

    public void Show(IReadOnlyList<Cell[]> content)
    {
        (int columns, int rows) = Size;
        Cell[][] next = Blank(columns, rows);
        foreach ((Cell[] from, Cell[] to) in content.Zip(next))
        {
            from.AsSpan(0, Math.Min(from.Length, columns)).CopyTo(to);
        }

        bool resized = _shown.Length != rows || _shown[0].Length != columns;
        Output.Write(resized ? "\e[2J" + Painter.Changes(Blank(columns, rows), next) : Painter.Changes(_shown, next));
        _shown = next;
    }

    public void Dispose()
    {
        _keyboard?.Dispose();
        Output.Write("\e[0m\e[?7h\e[?25h\e[?1049l");
    }

    private static Cell[][] Blank(int columns, int rows) =>
        [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(Cell.Blank, columns).ToArray())];
}
