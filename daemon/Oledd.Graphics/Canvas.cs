namespace Oledd.Graphics;

/// <summary>A bitmap, the part of it that may be drawn on, and what ink does there.</summary>
/// <param name="Ink">Or, xor or erase. A shape must touch each pixel only once, or xor would undo itself.</param>
public readonly record struct Canvas(Bitmap Target, Rect Clip, Blend Ink = Blend.Or)
{
    /// <summary>The same canvas with the opposite ink, for dark content on a lit ground.</summary>
    public Canvas Inverted => this with
    {
        Ink = Ink switch
        {
            Blend.Or => Blend.Erase,
            Blend.Erase => Blend.Or,
            _ => Ink,
        },
    };

    public Canvas Within(Rect area) => this with { Clip = Clip.Intersect(area) };

    public void Fill(Rect area) => Target.Fill(area.Intersect(Clip), Ink);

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

    public void Draw(Bitmap picture, int x, int y, int scale)
    {
        if (scale == 1)
        {
            Target.Draw(picture, x, y, Ink, Clip);
        }
        else
        {
            Draw(picture.Data, new Rect(x, y, picture.Width * scale, picture.Height * scale), scale);
        }
    }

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
}
