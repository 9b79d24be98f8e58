using Oledd.Panels.Buses;
using Oledd.Panels.Chips;

namespace Oledd.Panels.Planning;

/// <summary>
/// What is known of the chip's addressing state, which spares the commands that would change nothing.
/// Areas are in column addresses and pages. It is a value, so a plan can be tried out on a copy.
/// </summary>
internal struct RamPointer(int addresses)
{
    /// <summary>The bytes that set the columns of a window, or its pages.</summary>
    public const int BytesPerRange = 3;

    private const int Unknown = -1;

    private int _page = Unknown;
    private int _column = Unknown;
    private int _startColumn = Unknown;

    /// <summary>The number of column addresses in a page.</summary>
    public int Addresses { get; } = addresses;

    /// <summary>The window that the next data would fill from its top left; empty in page mode or if unknown.</summary>
    public Rect Window { get; private set; }

    public readonly bool IsInPageMode => _page != Unknown;

    /// <summary>Sets the ranges that differ. Filling the window leaves the pointer at its top left again.</summary>
    public void SetWindow(Rect window, byte columnsOpcode, byte pagesOpcode, ref AddressCommands commands)
    {
        if ((Window.X, Window.Width) != (window.X, window.Width))
        {
            commands.Add(columnsOpcode, (byte)window.X, (byte)(window.Right - 1));
        }

        if ((Window.Y, Window.Height) != (window.Y, window.Height))
        {
            commands.Add(pagesOpcode, (byte)window.Y, (byte)(window.Bottom - 1));
        }

        this = new RamPointer(Addresses) { Window = window };
    }

    /// <summary>Sets the page and the nibbles of the column that differ, and moves on to the end of the run.</summary>
    public void SetRun(Rect run, ReadOnlySpan<byte> pageCommand, int startColumn, ref AddressCommands commands)
    {
        if (_page != run.Y)
        {
            commands.Add(pageCommand);
        }

        if (!KeepsNibble(run.X, 0x0F))
        {
            commands.Add((byte)(Op.ColumnLow | (run.X & 0x0F)));
        }

        if (!KeepsNibble(run.X, 0xF0))
        {
            commands.Add((byte)(Op.ColumnHigh | (run.X >> 4)));
        }

        _column = run.Right < Addresses ? run.Right : Unknown;
        (Window, _page, _startColumn) = (default, run.Y, startColumn);
    }

    /// <summary>How many commands <see cref="SetRun"/> needs.</summary>
    public readonly int DistanceTo(Rect run) =>
        (_page == run.Y ? 0 : 1) + (KeepsNibble(run.X, 0x0F) ? 0 : 1) + (KeepsNibble(run.X, 0xF0) ? 0 : 1);

    // Solomon's datasheets leave open whether the nibble that is not sent comes from the pointer or from the start
    // column last set, so it is left out only when both would do.
    private readonly bool KeepsNibble(int column, int nibble) =>
        _column != Unknown && (((_column ^ column) | (_startColumn ^ column)) & nibble) == 0;
}

/// <summary>Counts the commands that address an area, and adds them to a script unless they are only priced.</summary>
internal struct AddressCommands(Script? script)
{
    public int Bytes { get; private set; }

    public void Add(params ReadOnlySpan<byte> command)
    {
        Bytes += command.Length;
        script?.Command(command);
    }
}
