using Oledd.Graphics;

namespace Oledd.Control.Drawing;

/// <summary>Pictures that show a wrong model, offset, rotation or mirroring at a glance.</summary>
internal static class TestPatterns
{
    public static Bitmap Draw(Pattern pattern, int width, int height)
    {
        var picture = new Bitmap(width, height, pattern == Pattern.Ramp ? PixelFormat.Gray4 : PixelFormat.Mono);
        Action<Bitmap, Rect> draw = pattern switch
        {
            Pattern.Border => Border,
            Pattern.Corners => Corners,
            Pattern.Orientation => LetterF,
            Pattern.Checkerboard => Checkerboard,
            Pattern.AllOn => Solid,
            Pattern.Ramp => Ramp,
            _ => Card,
        };
        draw(picture, picture.Bounds);
        return picture;
    }

    private static void Card(Bitmap picture, Rect area)
    {
        Border(picture, area);
        Corners(picture, area.Inset(2, 2));
        Rect inner = area.Inset(5, 5);
        int third = inner.Width / 3;
        LetterF(picture, inner with { Width = third });
        Checkerboard(picture, (inner with { X = inner.X + third, Width = third }).Inset(1, 1));
        Solid(picture, (inner with { X = inner.X + 2 * third, Width = third }).Inset(1, 1));
    }

    private static void Solid(Bitmap picture, Rect area) => picture.Fill(area);

    private static void Ramp(Bitmap picture, Rect area)
    {
        for (int x = 0; x < area.Width; x++)
        {
            picture.Fill(area with { X = area.X + x, Width = 1 }, ink: x * (Bitmap.FullLevel + 1) / area.Width);
        }
    }

    private static void Border(Bitmap picture, Rect area)
    {
        picture.Fill(area);
        picture.Fill(area.Inset(1, 1), Blend.Erase);
    }

    private static void Corners(Bitmap picture, Rect area)
    {
        int arm = Math.Max(2, Math.Min(area.Width, area.Height) / 8);
        Border(picture, area);
        picture.Fill(area with { X = area.X + arm, Width = area.Width - 2 * arm }, Blend.Erase);
        picture.Fill(area with { Y = area.Y + arm, Height = area.Height - 2 * arm }, Blend.Erase);
    }

    // An F has no symmetry, so it shows any rotation or mirroring.
    private static void LetterF(Bitmap picture, Rect area)
    {
        int stroke = Math.Max(1, Math.Min(area.Width / 5, area.Height / 7));
        int x = area.X + (area.Width - 3 * stroke) / 2;
        int y = area.Y + (area.Height - 5 * stroke) / 2;
        picture.Fill(new Rect(x, y, stroke, 5 * stroke));
        picture.Fill(new Rect(x, y, 3 * stroke, stroke));
        picture.Fill(new Rect(x, y + 2 * stroke, 2 * stroke, stroke));
    }

    private static void Checkerboard(Bitmap picture, Rect area)
    {
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++)
            {
                picture[x, y] = (x + y) % 2 == 0;
            }
        }
    }
}

internal enum Pattern
{
    /// <summary>A combination of the other patterns.</summary>
    Card,
    Border,
    Corners,
    Orientation,
    Checkerboard,
    AllOn,

    /// <summary>A band of each level, from dark on the left.</summary>
    Ramp,

    /// <summary>Moving stripes, which <see cref="ScrollTest"/> plays.</summary>
    Scroll,
}
