using Oledd.Graphics;

namespace Oledd.Panels.Planning;

/// <summary>
/// What is known of the chip's addressing state, which spares the commands that would change nothing.
/// Areas are in column addresses and pages. It is a value, so a plan can be tried out on a copy.
/// </summary>
internal struct RamPointer(Controller chip)
{
    public const int MostCommands = 10;

    /// <summary>The bytes that set the columns of a window, or its pages.</summary>
    public const int CommandsPerRange = 3;

    private const int Unknown = -1;
    private const byte HorizontalMode = 0x00;
    private const byte PageMode = 0x02;

    private bool _inPageMode = !chip.HasWindows;
    private int _page = Unknown;
    private int _column = Unknown;
    private int _startColumn = Unknown;

    /// <summary>The window that the next data would fill from its top left; empty in page mode or if unknown.</summary>
    public Rect Window { get; private set; }

    /// <summary>Makes the commands that must precede the data of a window, and moves on to after that data.</summary>
    public int EnterWindow(Rect window, Span<byte> commands)
    {
        int count = 0;
        if (Window.IsEmpty && chip.HasPageMode)
        {
            Add(commands, ref count, Op.AddressingMode, HorizontalMode);
        }

        if ((Window.X, Window.Width) != (window.X, window.Width))
        {
            byte opcode = chip.HasPageMode ? Op.ColumnWindow : GreyOp.ColumnWindow;
            Add(commands, ref count, opcode, (byte)window.X, (byte)(window.Right - 1));
        }

        if ((Window.Y, Window.Height) != (window.Y, window.Height))
        {
            byte opcode = chip.HasPageMode ? Op.PageWindow : GreyOp.RowWindow;
            Add(commands, ref count, opcode, (byte)window.Y, (byte)(window.Bottom - 1));
        }

        if (chip.TakesArgumentsAsData)
        {
            commands[count++] = GreyOp.WriteRam;
        }

        // A filled window leaves the pointer at its top left again.
        this = new RamPointer(chip) { Window = window };
        return count;
    }

    /// <summary>The same for a run within one page, written in page mode.</summary>
    public int EnterRun(Rect run, Span<byte> commands)
    {
        int count = _inPageMode ? 0 : EnterPageMode(commands);
        if (_page != run.Y)
        {
            Add(commands, ref count, chip.Depth == 1 ? [(byte)(Op.Page | run.Y)] : [Op.Page, (byte)run.Y]);
        }

        if (!KeepsNibble(run.X, 0x0F))
        {
            commands[count++] = (byte)(Op.ColumnLow | (run.X & 0x0F));
        }

        if (!KeepsNibble(run.X, 0xF0))
        {
            commands[count++] = (byte)(Op.ColumnHigh | (run.X >> 4));
        }

        // The SH1122's datasheet says both that the last column leads to the next row, and that it does not.
        _column = run.Right < chip.ColumnAddresses ? run.Right : Unknown;
        _page = _column == Unknown && chip.Depth > 1 ? Unknown : run.Y;
        _startColumn = chip.HasWindows ? run.X : _column;
        return count;
    }

    /// <summary>How many commands <see cref="EnterRun"/> needs once in page mode.</summary>
    public readonly int DistanceTo(Rect run) =>
        (_page == run.Y ? 0 : 1) + (KeepsNibble(run.X, 0x0F) ? 0 : 1) + (KeepsNibble(run.X, 0xF0) ? 0 : 1);

    private static void Add(Span<byte> commands, ref int count, params ReadOnlySpan<byte> command)
    {
        command.CopyTo(commands[count..]);
        count += command.Length;
    }

    // Solomon's datasheets leave open whether the nibble that is not sent comes from the pointer or from the start
    // column last set, so it is left out only when both would do.
    private readonly bool KeepsNibble(int column, int nibble) =>
        _column != Unknown && (((_column ^ column) | (_startColumn ^ column)) & nibble) == 0;

    private int EnterPageMode(Span<byte> commands)
    {
        int count = 0;

        // Page mode wraps at the "column end address" too, which a window may have lowered.
        if (Window.Right != chip.Columns)
        {
            if (Window.IsEmpty)
            {
                Add(commands, ref count, Op.AddressingMode, HorizontalMode);
            }

            Add(commands, ref count, Op.ColumnWindow, 0, (byte)(chip.Columns - 1));
        }

        Add(commands, ref count, Op.AddressingMode, PageMode);
        Window = default;
        _inPageMode = true;
        return count;
    }
}
