using Oledd.Control.Terminal;

namespace Oledd.Control.Viewing;

/// <summary>Draws a picture in a terminal's cells.</summary>
internal static class CellArt
{
    private const byte Black = 16;

    // The bit of each Braille dot, in rows of two.
    private static ReadOnlySpan<byte> Dots => [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

    /// <summary>
    /// Fits the picture into the room: in blocks if it can, else in Braille, and shrunk if it must be.
    /// </summary>
    public static List<Cell[]> Draw(ColorImage image, Style? style, bool color, (int Columns, int Rows) room)
    {
        room = (Math.Max(1, room.Columns), Math.Max(1, room.Rows));
        Style chosen = style ?? (Fits(image, Style.Blocks, room) ? Style.Blocks : Style.Braille);
        ColorImage fitted = image;
        for (int factor = 2; !Fits(fitted, chosen, room); factor++)
        {
            fitted = image.Shrunk(factor);
        }

        (int columns, int rows) = SizeOf(fitted, chosen);
        List<Cell[]> art = [];
        for (int row = 0; row < rows; row++)
        {
            art.Add([.. Enumerable.Range(0, columns).Select(column => CellAt(fitted, chosen, color, column, row))]);
        }

        bool framed = chosen != Style.Ascii && columns + 2 <= room.Columns && rows + 2 <= room.Rows;
        return framed ? Framed(art, columns) : art;
    }

    /// <summary>The picture as lines for standard output, no wider than its terminal.</summary>
    public static string Lines(ColorImage image, Style? style)
    {
        int columns = Output.WindowSize()?.Columns ?? int.MaxValue;
        return Painter.Lines(Draw(image, style, Output.HasColor, (columns, int.MaxValue)));
    }

    private static bool Fits(ColorImage image, Style style, (int Columns, int Rows) room)
    {
        (int columns, int rows) = SizeOf(image, style);
        return columns <= room.Columns && rows <= room.Rows;
    }

    private static (int Width, int Height) PixelsInCell(Style style) => style switch
    {
        Style.Braille => (2, 4),
        Style.Ascii => (1, 1),
        _ => (1, 2),
    };

    private static (int Columns, int Rows) SizeOf(ColorImage image, Style style)
    {
        (int width, int height) = PixelsInCell(style);
        return ((image.Width + width - 1) / width, (image.Height + height - 1) / height);
    }

    private static Cell CellAt(ColorImage image, Style style, bool color, int column, int row)
    {
        (int width, int height) = PixelsInCell(style);
        (int x, int y) = (column * width, row * height);
        int ink = image.Lightest(x, y, width, height);
        char glyph = style switch
        {
            Style.Blocks => " ▀▄█"[(image[x, y] == 0 ? 0 : 1) + (image[x, y + 1] == 0 ? 0 : 2)],
            Style.Braille => Braille(image, x, y, ink),
            Style.Shades => " ░▒▓█"[(ColorImage.Lightness(ink) * 4 + 764) / 765],
            _ => ink == 0 ? '.' : '#',
        };
        if (!color || style == Style.Ascii)
        {
            return new Cell(glyph);
        }

        return style == Style.Blocks && glyph == '█' && image[x, y] != image[x, y + 1]
            ? new Cell('▀', Cell.ColorOf(image[x, y]), Cell.ColorOf(image[x, y + 1]))
            : new Cell(glyph, Cell.ColorOf(ink), Black);
    }

    /// <summary>A cell has one colour, its lightest, so what is much darker is left out.</summary>
    private static char Braille(ColorImage image, int x, int y, int ink)
    {
        int dots = 0;
        for (int dot = 0; dot < Dots.Length; dot++)
        {
            int pixel = image[x + dot % 2, y + dot / 2];
            dots |= pixel == 0 || 2 * ColorImage.Lightness(pixel) < ColorImage.Lightness(ink) ? 0 : Dots[dot];
        }

        return dots == 0 ? ' ' : (char)(0x2800 + dots);
    }

    private static List<Cell[]> Framed(List<Cell[]> art, int columns)
    {
        Cell[] edge = [.. Enumerable.Repeat(new Cell('─'), columns)];
        return
        [
            [new('┌'), .. edge, new('┐')],
            .. art.Select(Cell[] (row) => [new('│'), .. row, new('│')]),
            [new('└'), .. edge, new('┘')],
        ];
    }
}

/// <summary>How pixels become characters.</summary>
internal enum Style
{
    /// <summary>Half blocks: 1 by 2 pixels a character.</summary>
    Blocks,

    /// <summary>Braille dots: 2 by 4.</summary>
    Braille,

    /// <summary>'#' and '.': 1 by 1, and plain ASCII.</summary>
    Ascii,

    /// <summary>Five shades: 1 by 2, for a heat map without colour.</summary>
    Shades,
}
