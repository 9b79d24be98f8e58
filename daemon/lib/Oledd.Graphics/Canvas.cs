namespace Oledd.Graphics;

/// <summary>A bitmap, the part of it that may be drawn on, and what ink does there.</summary>
/// <param name="Blend">Or, xor or erase. A shape must touch each pixel only once, or xor would undo itself.</param>
/// <param name="Ink">The level to draw at. On a bitmap of 1 bit, every ink but 0 is full.</param>
public readonly record struct Canvas(Bitmap Target, Rect Clip, Blend Blend = Blend.Or, int Ink = Bitmap.FullLevel)
{
    /// <summary>The same canvas with the opposite blend, for dark content on a lit background.</summary>
    public Canvas Inverted => this with
    {
        Blend = Blend switch
        {
            Blend.Or => Blend.Erase,
            Blend.Erase => Blend.Or,
            _ => Blend,
        },
    };

    public Canvas Within(Rect area) => this with { Clip = Clip.Intersect(area) };

    public void Fill(Rect area) => Target.Fill(area.Intersect(Clip), Blend, Ink);

    public void Outline(Rect area)
    {
        if (area.Width <= 2 || area.Height <= 2)
        {
            Fill(area);
            return;
        }

        Fill(area with { Height = 1 });
        Fill(area with { Y = area.Bottom - 1, Height = 1 });
        Fill(new Rect(area.X, area.Y + 1, 1, area.Height - 2));
        Fill(new Rect(area.Right - 1, area.Y + 1, 1, area.Height - 2));
    }

    /// <summary>Draws a picture of any format. A grey one is dithered onto 1 bit.</summary>
    public void Draw(Bitmap picture, int x, int y, int scale)
    {
        var area = new Rect(x, y, picture.Width * scale, picture.Height * scale);
        if (scale == 1)
        {
            Target.Draw(picture, x, y, Blend, Clip, Ink);
        }
        else if (!picture.Format.HasLevels)
        {
            Draw(picture.Data, area, scale);
        }
        else
        {
            DrawLevels(picture.Data, area, scale, dither: true);
        }
    }

    /// <summary>
    /// Draws a shape with smooth edges, such as a glyph: rows in the <c>gray4</c> format, which say how much of each
    /// pixel it covers. Onto 1 bit, the pixels that are at least half covered are drawn.
    /// </summary>
    public void DrawCoverage(ReadOnlySpan<byte> rows, Rect area, int scale) =>
        DrawLevels(rows, area, scale, dither: false);

    /// <summary>Draws rows in the <c>mono</c> format, which fill the area once they are scaled.</summary>
    public void Draw(ReadOnlySpan<byte> rows, Rect area, int scale)
    {
        Rect seen = area.Intersect(Clip);
        if (seen.IsEmpty)
        {
            return;
        }

        int stride = (area.Width / scale + 7) / 8;
        int firstColumn = (seen.X - area.X) / scale;
        int lastColumn = (seen.Right - 1 - area.X) / scale;
        for (int row = (seen.Y - area.Y) / scale; area.Y + row * scale < seen.Bottom; row++)
        {
            ReadOnlySpan<byte> pixels = rows.Slice(row * stride, stride);
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                int start = column;
                while (column <= lastColumn && (pixels[column >> 3] & (0x80 >> (column & 7))) != 0)
                {
                    column++;
                }

                if (column > start)
                {
                    Fill(new Rect(area.X + start * scale, area.Y + row * scale, (column - start) * scale, scale));
                }
            }
        }
    }

    private void DrawLevels(ReadOnlySpan<byte> rows, Rect area, int scale, bool dither)
    {
        Rect seen = area.Intersect(Clip);
        if (seen.IsEmpty)
        {
            return;
        }

        int stride = (area.Width / scale + 1) / 2;
        for (int row = (seen.Y - area.Y) / scale; area.Y + row * scale < seen.Bottom; row++)
        {
            for (int column = (seen.X - area.X) / scale; area.X + column * scale < seen.Right; column++)
            {
                int level = (rows[row * stride + column / 2] >> (column % 2 == 0 ? 4 : 0)) & Bitmap.FullLevel;
                level = dither ? Target.Format.Dither(level, column, row) : Target.Format.Cover(level);
                if (level > 0)
                {
                    var pixel = new Rect(area.X + column * scale, area.Y + row * scale, scale, scale);
                    int ink = (level * Ink + Bitmap.FullLevel / 2) / Bitmap.FullLevel;
                    Target.Fill(pixel.Intersect(Clip), Blend, ink);
                }
            }
        }
    }
}
