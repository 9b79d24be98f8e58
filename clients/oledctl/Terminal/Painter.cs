using System.Globalization;
using System.Text;

namespace Oledd.Control.Terminal;

/// <summary>Turns cells into text, with as few escape sequences as will do.</summary>
internal sealed class Painter
{
    // Moving the cursor costs about as many bytes as this many cells.
    private const int LongestBridge = 3;

    private readonly StringBuilder _text = new();
    private Cell _last = Cell.Blank;

    private Painter()
    {
    }

    public static string Lines(IEnumerable<Cell[]> rows)
    {
        var painter = new Painter();
        foreach (Cell[] row in rows)
        {
            painter.Paint(row);
            painter.UseColorsOf(Cell.Blank);
            painter._text.Append('\n');
        }

        return painter._text.ToString();
    }

    /// <summary>What turns one screen into another of the same size.</summary>
    public static string Changes(Cell[][] before, Cell[][] after)
    {
        var painter = new Painter();
        for (int row = 0; row < after.Length; row++)
        {
            int? cursor = null;
            for (int column = 0; column < after[row].Length; column++)
            {
                if (before[row][column] == after[row][column])
                {
                    continue;
                }

                if (cursor is null || column - cursor > LongestBridge)
                {
                    painter._text.Append(CultureInfo.InvariantCulture, $"\e[{row + 1};{column + 1}H");
                    cursor = column;
                }

                painter.Paint(after[row].AsSpan(cursor.Value..(column + 1)));
                cursor = column + 1;
            }
        }

        painter.UseColorsOf(Cell.Blank);
        return painter._text.ToString();
    }

    private void Paint(ReadOnlySpan<Cell> cells)
    {
        foreach (Cell cell in cells)
        {
            // A space has no foreground, so the colour need not change for it.
            UseColorsOf(cell.Glyph == ' ' ? cell with { Ink = _last.Ink } : cell);
            _text.Append(cell.Glyph);
        }
    }

    private void UseColorsOf(Cell cell)
    {
        if (cell.Ink != _last.Ink)
        {
            _text.Append(cell.Ink is null ? "\e[39m" : $"\e[38;5;{cell.Ink}m");
        }

        if (cell.Paper != _last.Paper)
        {
            _text.Append(cell.Paper is null ? "\e[49m" : $"\e[48;5;{cell.Paper}m");
        }

        _last = cell;
    }
}

/// <summary>
/// A character on a terminal. Its colours are of the 256-colour palette, or null for the terminal's own.
/// </summary>
internal readonly record struct Cell(char Glyph, byte? Ink = null, byte? Paper = null)
{
    public static readonly Cell Blank = new(' ');

    /// <summary>
    /// The nearest in the palette: for a grey, of its ramp from 8 to 238 in steps of 10, and otherwise of its colour
    /// cube, whose levels are 0, 95, 135, 175, 215 and 255.
    /// </summary>
    public static byte ColorOf(int rgb)
    {
        int blue = rgb & 0xFF;
        return rgb == blue * 0x010101 && blue is > 3 and < 243
            ? (byte)(232 + (blue - 3) / 10)
            : (byte)(16 + 36 * Level(rgb >> 16) + 6 * Level(rgb >> 8) + Level(rgb));
    }

    private static int Level(int channel) => (channel & 0xFF) switch
    {
        < 48 => 0,
        < 115 => 1,
        int value => (value - 35) / 40,
    };
}
