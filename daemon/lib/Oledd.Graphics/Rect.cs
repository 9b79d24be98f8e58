namespace Oledd.Graphics;

/// <summary>A rectangle of pixels. <see cref="Right"/> and <see cref="Bottom"/> lie just outside it.</summary>
public readonly record struct Rect(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public bool IsEmpty => Width <= 0 || Height <= 0;

    public bool Contains(int x, int y) => x >= X && x < Right && y >= Y && y < Bottom;

    /// <summary>Without as many columns at each side, and rows at the top and bottom.</summary>
    public Rect Inset(int columns, int rows) =>
        new(X + columns, Y + rows, Math.Max(0, Width - 2 * columns), Math.Max(0, Height - 2 * rows));

    /// <summary>The smallest rectangle that holds both.</summary>
    public Rect Union(Rect other)
    {
        if (IsEmpty || other.IsEmpty)
        {
            return IsEmpty ? other : this;
        }

        (int left, int top) = (Math.Min(X, other.X), Math.Min(Y, other.Y));
        return new Rect(left, top, Math.Max(Right, other.Right) - left, Math.Max(Bottom, other.Bottom) - top);
    }

    public Rect Intersect(Rect other)
    {
        int left = Math.Max(X, other.X);
        int top = Math.Max(Y, other.Y);
        int width = Math.Min(Right, other.Right) - left;
        int height = Math.Min(Bottom, other.Bottom) - top;
        return width > 0 && height > 0 ? new Rect(left, top, width, height) : default;
    }
}
