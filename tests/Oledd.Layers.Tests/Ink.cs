using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

/// <summary>Questions about where a picture is lit.</summary>
internal static class Ink
{
    public static bool IsRowLit(Bitmap picture, int y) => picture.Row(y).ContainsAnyExcept((byte)0);

    public static bool Straddles(Bitmap picture, int boundary) =>
        IsRowLit(picture, boundary - 1) && IsRowLit(picture, boundary);

    /// <summary>Two blank pixels beside each edge and, on 128x64, beside both possible colour boundaries.</summary>
    public static void AssertRoomToShift(Bitmap picture)
    {
        Bitmap outside = picture.Clone();
        Rect[] bands = picture.Bounds == new Rect(0, 0, 128, 64)
            ? [new(0, 0, 128, 16), new(0, 16, 128, 32), new(0, 48, 128, 16)]
            : [picture.Bounds];
        Array.ForEach(bands, band => outside.Fill(band.Inset(2, 2), Blend.Erase));
        Assert.True(picture.Data.ContainsAnyExcept((byte)0), "The picture is blank.");
        Assert.False(outside.Data.ContainsAnyExcept((byte)0), $"No room to shift:\n{picture.ToRows()}");
    }

    /// <summary>Whether a text stands whole somewhere in a picture, in one of the built-in fonts.</summary>
    public static bool Shows(Bitmap picture, string text)
    {
        string[] rows = picture.ToRows().Split('\n');
        foreach (string font in FontLibrary.BuiltInNames)
        {
            int[] line = [.. Printable.From(text, [])];
            var pen = new Pen(Stage.Fonts.BuiltIn(font), scale: 1, line);
            int height = pen.LineHeight;
            string[] wanted = new Stage(pen.Width(line), height)
                .Show($$"""{"type":"text","x":0,"text":"{{text}}","font":"{{font}}"}""").ToRows().Split('\n');
            for (int y = 0; y + height <= picture.Height; y++)
            {
                for (int x = 0; x + wanted[0].Length <= picture.Width; x++)
                {
                    if (wanted.Index().All(row => rows[y + row.Index].AsSpan(x).StartsWith(row.Item)))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }
}
