using System.Text.Json;
using Oledd.Client;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Layers.Values;

namespace Oledd.Control.Drawing;

internal static class TextRoom
{
    // The daemon keeps this much free above and below a text, for pixel shift.
    private const int Margins = 4;

    /// <summary>A font that only the daemon can find counts as the default one.</summary>
    public static int LinesIn(int height, TextItem look)
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, fallbacks: []);
        string font = look.Fonts is [string first, ..] && fonts.Find(first) is not null
            ? first
            : FontLibrary.DefaultName;
        return Math.Clamp((height - Margins) / (LineHeight(fonts, font) * (look.Scale ?? 1)), 1, Tail.MostLines);
    }

    /// <summary>Measures the ground of an inverse text, which is one line high.</summary>
    private static int LineHeight(FontLibrary fonts, string font)
    {
        var probe = new LayerFields { Items = [new TextItem { Text = ".", Fonts = [font], X = 0, Inverse = true }] };
        var picture = new Bitmap(128, 128);
        Layer layer = new LayerReader(fonts, picture.Width, picture.Height)
            .Set(new Layer("probe"), new Fields(JsonElement.Parse(probe.ToLayerFile())));
        var compositor = new Compositor(picture.Width, picture.Height, new LiveValues(TimeProvider.System));
        compositor.Compose([layer], picture, TimeSpan.Zero);
        return Math.Max(1, Enumerable.Range(0, picture.Height).Count(y => picture.Row(y).ContainsAnyExcept((byte)0)));
    }
}
