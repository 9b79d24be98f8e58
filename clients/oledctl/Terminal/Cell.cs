namespace Oledd.Control.Terminal;

/// <summary>
/// A character on a terminal. Its colours are of the 256-colour palette, or null for the terminal's own.
/// </summary>
internal readonly record struct Cell(char Glyph, byte? Ink = null, byte? Paper = null)
{
    public static readonly Cell Blank = new(' ');

    /// <summary>The nearest in the palette's colour cube, whose levels are 0, 95, 135, 175, 215 and 255.</summary>
    public static byte ColorOf(int rgb) => (byte)(16 + 36 * Level(rgb >> 16) + 6 * Level(rgb >> 8) + Level(rgb));

    private static int Level(int channel) => (channel & 0xFF) switch
    {
        < 48 => 0,
        < 115 => 1,
        int value => (value - 35) / 40,
    };
}
