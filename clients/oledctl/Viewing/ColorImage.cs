using System.Globalization;
using Oledd.Control.Images;
using Oledd.Graphics;
using Oledd.Protocol;

namespace Oledd.Control.Viewing;

/// <summary>A picture for a terminal or a PNG. Pixels are 0xRRGGBB in sRGB, and unlit is black.</summary>
internal sealed class ColorImage
{
    private const int White = 0xFFFFFF;

    private readonly int[] _pixels;

    public ColorImage(int width, int height, Func<int, int, int> colorAt)
    {
        Width = width;
        Height = height;
        _pixels = new int[width * height];
        for (int index = 0; index < _pixels.Length; index++)
        {
            _pixels[index] = colorAt(index % width, index / width);
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Black outside the picture.</summary>
    public int this[int x, int y] => x < Width && y < Height ? _pixels[y * Width + x] : 0;

    public static ColorImage Of(Screenshot shot) => Of(
        shot.ToBitmap(),
        shot.Colors.Select(area => (new Rect(area.X, area.Y, area.Width, area.Height), Parse(area.Color))));

    public static ColorImage Of(Bitmap bitmap, IEnumerable<(Rect Area, int Color)> glass)
    {
        (Rect Area, int Color)[] areas = [.. glass, (bitmap.Bounds, White)];
        return new ColorImage(
            bitmap.Width,
            bitmap.Height,
            (x, y) => Dimmed(Array.Find(areas, part => part.Area.Contains(x, y)).Color, bitmap.LevelAt(x, y)));
    }

    /// <summary>From 0 to 765.</summary>
    public static int Lightness(int color) => (color >> 16) + ((color >> 8) & 0xFF) + (color & 0xFF);

    /// <summary>The lightest pixel of an area, so that shrinking loses no thin line.</summary>
    public int Lightest(int left, int top, int width, int height)
    {
        int lightest = 0;
        for (int y = top; y < top + height; y++)
        {
            for (int x = left; x < left + width; x++)
            {
                lightest = Lightness(this[x, y]) > Lightness(lightest) ? this[x, y] : lightest;
            }
        }

        return lightest;
    }

    public ColorImage Shrunk(int factor) => new(
        (Width + factor - 1) / factor,
        (Height + factor - 1) / factor,
        (x, y) => Lightest(x * factor, y * factor, factor, factor));

    private static int Dimmed(int color, int level)
    {
        return level switch
        {
            0 => 0,
            Bitmap.FullLevel => color,
            _ => Channel(16) | Channel(8) | Channel(0),
        };

        int Channel(int shift) =>
            Srgb.FromLight(Srgb.ToLight((color >> shift) & 0xFF) * level / Bitmap.FullLevel) << shift;
    }

    private static int Parse(string color) =>
        int.Parse(color.AsSpan(1), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}
