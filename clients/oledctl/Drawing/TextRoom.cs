using Oledd.Client;
using Oledd.Control.Terminal;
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
        Font? named = look.Fonts is [string first, ..] ? fonts.Find(first) : null;
        Font font = named ?? fonts.BuiltIn(FontLibrary.DefaultName);
        int lineHeight = Graphics.Text.TextBlock.HeightOf(".", font, int.MaxValue);
        return Math.Clamp((height - Margins) / (Math.Max(1, lineHeight) * (look.Scale ?? 1)), 1, Tail.MostLines);
    }
}
