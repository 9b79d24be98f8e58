using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>Hardware scrolling. Sideways it moves the content of RAM, and upwards only the scan.</summary>
internal sealed class Scroller(Controller controller, EmulatedChip chip, RuleBook rules)
{
    private const double OscillatorHz = 370_000;
    private const int ClocksPerRow = 54;

    private Rect _area;
    private int _columnsPerStep;
    private int _rowsPerStep;
    private int _interval;
    private int _rowsScrolled;

    /// <summary>The time from one step to the next, with a typical oscillator.</summary>
    public TimeSpan Period
    {
        get
        {
            long clocksPerFrame = ((chip[Clock] & 0x0F) + 1) * ClocksPerRow * Math.Max(16, chip[Multiplex] + 1);
            return TimeSpan.FromSeconds(FramesPerStep[_interval] * clocksPerFrame / OscillatorHz);
        }
    }

    /// <summary>The time of a frame, with the slowest oscillator that the datasheet allows.</summary>
    public TimeSpan LongestFrame
    {
        get
        {
            (double hz, int driveClocks) = controller.Name switch
            {
                "SSD1309" => (360_000, 65),
                "SSD1315" => (620_000, 99),
                "SSD1316" => (382_000, 50),
                _ => (333_000, 50),
            };
            long clocksPerRow = driveClocks + (chip[Precharge] >> 4) + (chip[Precharge] & 0x0F);
            return TimeSpan.FromSeconds(((chip[Clock] & 0x0F) + 1) * clocksPerRow * (chip[Multiplex] + 1) / hz);
        }
    }

    private int[] FramesPerStep => controller.Name switch
    {
        "SSD1306" or "SSD1306B" => [5, 64, 128, 256, 3, 4, 25, 2],
        "SSD1309" => [5, 64, 128, 256, 2, 3, 4, 1],
        _ => [6, 32, 64, 128, 3, 4, 5, 2],
    };

    public void Reset()
    {
        _area = new Rect(0, 0, controller.ColumnAddresses, controller.Pages);
        (_columnsPerStep, _rowsPerStep, _interval, _rowsScrolled) = (1, 0, 0, 0);
    }

    /// <summary>26 and 29 scroll toward higher columns, 27 and 2A toward lower; 29 and 2A also upwards.</summary>
    public void SetUp(byte opcode, byte[] arguments)
    {
        if (controller.Name == "CH1115")
        {
            // It has no first argument, and takes the columns in a command of their own.
            long columns = chip[ScrollColumns] == 0 ? 0xFF : chip[ScrollColumns];
            arguments = [0, .. arguments, (byte)(columns >> 8), (byte)columns];
        }

        bool isDiagonal = opcode >= 0x29;
        int distance = controller.Name == "SSD1305" ? arguments[0] & 7
            : isDiagonal && arguments.Length == 7 ? arguments[0] & 1
            : 1;
        _area = AreaIn(arguments);
        _columnsPerStep = opcode is 0x26 or 0x29 ? distance : -distance;
        _rowsPerStep = isDiagonal ? arguments[4] & 0x3F : 0;
        _interval = arguments[2] & 7;
    }

    public void Step()
    {
        for (int moved = 0; moved < Math.Abs(_columnsPerStep); moved++)
        {
            chip.Ram.Rotate(_area, Math.Sign(_columnsPerStep), chip.Mapping.IsMirrored);
        }

        _rowsScrolled = (_rowsScrolled + _rowsPerStep) % ScrolledRows().Count;
    }

    public void StepOnce(byte opcode, byte[] arguments)
    {
        Rect area = AreaIn(arguments);
        bool isWindow = area is { Width: > 1, Height: > 0 } && area.Bottom <= controller.Pages;
        rules.Require(isWindow, "a one-column scroll of no window");
        chip.Ram.Rotate(area, opcode == 0x2C ? 1 : -1, chip.Mapping.IsMirrored);
        if (isWindow)
        {
            chip.Ram.Spoil(opcode == 0x2C ? area.X : area.Right - 1, area.Y, area.Bottom, chip.Mapping.IsMirrored);
        }
    }

    public void Stop() => _rowsScrolled = 0;

    /// <summary>The row that has scrolled to where this one was.</summary>
    public int RowAt(int row)
    {
        (int first, int count) = ScrolledRows();
        return row >= first && row < first + count ? first + (row - first + _rowsScrolled) % count : row;
    }

    private (int First, int Count) ScrolledRows()
    {
        int count = (int)chip[ScrollArea] & 0x7F;
        return count == 0 ? (0, controller.Rows) : ((int)(chip[ScrollArea] >> 8) & 0x3F, count);
    }

    /// <summary>The second and fourth arguments are pages. In the longer commands, the last two are columns.</summary>
    private Rect AreaIn(byte[] arguments)
    {
        if (controller.Name == "SSD1327")
        {
            // Its pages are rows, and its last argument is a dummy.
            (int row, int column) = (arguments[1] & 0x7F, arguments[4] & 0x3F);
            return new Rect(column, row, (arguments[5] & 0x3F) - column + 1, (arguments[3] & 0x7F) - row + 1);
        }

        (int top, int bottom) = (arguments[1] & 7, arguments[3] & 7);
        (int left, int right) =
            arguments.Length >= 6 ? (arguments[^2] & 0x7F, arguments[^1] & 0x7F) : (0, controller.Columns - 1);
        return new Rect(left, top, right - left + 1, bottom - top + 1);
    }
}
