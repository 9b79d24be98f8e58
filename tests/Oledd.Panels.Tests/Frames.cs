using Oledd.Graphics;

namespace Oledd.Panels.Tests;

internal static class Frames
{
    /// <summary>Changes a picture as screens do: specks, blocks, stacks, slides or all of it.</summary>
    public static Bitmap Next(Bitmap picture, Random random)
    {
        Bitmap next = picture.Clone();
        switch (random.Next(7))
        {
            case 0:
                Scatter(next, random, count: random.Next(80), widest: 1, tallest: 1);
                break;
            case 1:
                Scatter(next, random, count: random.Next(8), widest: 40, tallest: 30);
                break;
            case 2:
                Scatter(next, random, count: random.Next(16), widest: 6, tallest: next.Height);
                break;
            case 3:
                Scatter(next, random, count: 1, widest: next.Width, tallest: next.Height);
                break;
            case 4:
                next.Draw(picture, random.Next(-2, 3), random.Next(-2, 3));
                break;
            case 5:
                random.NextBytes(next.Data);
                break;
            default:
                next.Clear();
                break;
        }

        return next;
    }

    /// <summary>Moves an area sideways by a column, and brings in random pixels.</summary>
    public static Bitmap Slide(Bitmap picture, Rect area, int step, Random random)
    {
        Bitmap next = picture.Clone();
        next.Draw(picture, step, 0, Blend.Opaque, area);
        for (int y = area.Y; y < area.Bottom; y++)
        {
            next[step > 0 ? area.X : area.Right - 1, y] = random.Next(2) == 0;
        }

        return next;
    }

    private static void Scatter(Bitmap picture, Random random, int count, int widest, int tallest)
    {
        for (int made = 0; made < count; made++)
        {
            (int x, int y) = (random.Next(-2, picture.Width), random.Next(-2, picture.Height));
            int ink = picture.Format.Depth == 1 ? Bitmap.FullLevel : random.Next(1, Bitmap.FullLevel + 1);
            picture.Fill(new Rect(x, y, random.Next(widest) + 1, random.Next(tallest) + 1), Blend.Xor, ink);
        }
    }
}
