namespace Oledd.Graphics;

/// <summary>How the picture lies on the glass: turned clockwise, then mirrored along the glass's axes.</summary>
/// <param name="Rotation">0, 90, 180 or 270.</param>
public readonly record struct Orientation(int Rotation = 0, bool MirrorX = false, bool MirrorY = false)
{
    /// <summary>The size that clients see on glass of the given size.</summary>
    public (int Width, int Height) PictureSize(int glassWidth, int glassHeight) =>
        Rotation is 90 or 270 ? (glassHeight, glassWidth) : (glassWidth, glassHeight);

    /// <summary>Lays a picture on glass of the same depth.</summary>
    public void ToGlass(Bitmap picture, Bitmap glass)
    {
        if (this == default)
        {
            glass.CopyFrom(picture);
            return;
        }

        glass.Clear();
        for (int y = 0; y < glass.Height; y++)
        {
            // A row of the glass is a straight line through the picture.
            (int startX, int startY) = ToPicture(0, y, glass.Width, glass.Height);
            (int nextX, int nextY) = ToPicture(1, y, glass.Width, glass.Height);
            for (int x = 0; x < glass.Width; x++)
            {
                if (picture.LevelAt(startX + x * (nextX - startX), startY + x * (nextY - startY)) is > 0 and var level)
                {
                    glass.SetLevel(x, y, level);
                }
            }
        }
    }

    /// <summary>The glass as its viewer sees it.</summary>
    public Bitmap ToPicture(Bitmap glass)
    {
        (int width, int height) = PictureSize(glass.Width, glass.Height);

        // The way back is the opposite rotation. A quarter turn swaps the axes of the mirrors.
        (bool mirrorX, bool mirrorY) = Rotation is 90 or 270 ? (MirrorY, MirrorX) : (MirrorX, MirrorY);
        var back = new Orientation((360 - Rotation) % 360, mirrorX, mirrorY);
        var picture = new Bitmap(width, height, glass.Format);
        back.ToGlass(glass, picture);
        return picture;
    }

    /// <summary>Where an area of the glass is in the picture.</summary>
    public Rect ToPicture(Rect area, int glassWidth, int glassHeight)
    {
        (int x1, int y1) = ToPicture(area.X, area.Y, glassWidth, glassHeight);
        (int x2, int y2) = ToPicture(area.Right - 1, area.Bottom - 1, glassWidth, glassHeight);
        return new Rect(Math.Min(x1, x2), Math.Min(y1, y2), Math.Abs(x2 - x1) + 1, Math.Abs(y2 - y1) + 1);
    }

    /// <summary>Where a pixel of the glass is in the picture.</summary>
    public (int X, int Y) ToPicture(int x, int y, int glassWidth, int glassHeight)
    {
        x = MirrorX ? glassWidth - 1 - x : x;
        y = MirrorY ? glassHeight - 1 - y : y;
        return Rotation switch
        {
            90 => (y, glassWidth - 1 - x),
            180 => (glassWidth - 1 - x, glassHeight - 1 - y),
            270 => (glassHeight - 1 - y, x),
            _ => (x, y),
        };
    }
}
