using Oledd.Client;
using Oledd.Graphics.Fonts;

namespace Oledd.Control.Drawing;

internal static class TextRoom
{
    // The daemon keeps this much free above and below a text, for pixel shift.
    private const int Margins = 4;

    /// <summary>A font that only the daemon can find counts as the default one.</summary>
    public static int LinesIn(int height, TextItem look)
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, fallbacks: []);
        Font font = fonts.Find(look.Fonts?[0] ?? FontLibrary.DefaultName) ?? fonts.BuiltIn(FontLibrary.DefaultName);
        return Math.Clamp((height - Margins) / (font.Height * (look.Scale ?? 1)), 1, Tail.MostLines);
    }
}
