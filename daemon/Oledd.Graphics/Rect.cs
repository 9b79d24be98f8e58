namespace Oledd.Graphics;

/// <summary>A rectangle of pixels. <see cref="Right"/> and <see cref="Bottom"/> lie just outside it.</summary>
public readonly record struct Rect(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public bool IsEmpty => Width <= 0 || Height <= 0;

    public bool Contains(int x, int y) => x >= X && x < Right && y >= Y && y < Bottom;

    public Rect Intersect(Rect other)
    {
        int left = Math.Max(X, other.X);
        int top = Math.Max(Y, other.Y);
        int width = Math.Min(Right, other.Right) - left;
        int height = Math.Min(Bottom, other.Bottom) - top;
        return width > 0 && height > 0 ? new Rect(left, top, width, height) : default;
    }
}
