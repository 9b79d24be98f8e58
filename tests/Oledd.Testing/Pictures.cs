using System.Text;
using Oledd.Graphics;

namespace Oledd.Testing;

/// <summary>Pictures as rows of '#' and '.', so that a test shows what it expects.</summary>
public static class Pictures
{
    public static Bitmap Parse(string rows)
    {
        string[] lines = rows.Split('\n');
        var bitmap = new Bitmap(lines[0].Length, lines.Length);
        for (int y = 0; y < bitmap.Height; y++)
        {
            for (int x = 0; x < bitmap.Width; x++)
            {
                bitmap[x, y] = lines[y][x] == '#';
            }
        }

        return bitmap;
    }

    public static string ToRows(this Bitmap bitmap)
    {
        var rows = new StringBuilder();
        for (int y = 0; y < bitmap.Height; y++)
        {
            for (int x = 0; x < bitmap.Width; x++)
            {
                rows.Append(bitmap[x, y] ? '#' : '.');
            }

            rows.Append('\n');
        }

        return rows.ToString().TrimEnd('\n');
    }

    /// <summary>The four blends as their documentation states them.</summary>
    public static bool Blended(bool under, bool over, Blend blend) => blend switch
    {
        Blend.Opaque => over,
        Blend.Or => under || over,
        Blend.Xor => under != over,
        _ => under && !over,
    };

    public static Bitmap Noise(Random random, int width, int height, double litShare = 0.5)
    {
        var bitmap = new Bitmap(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                bitmap[x, y] = random.NextDouble() < litShare;
            }
        }

        return bitmap;
    }

    /// <summary>Random levels, at the size and depth of another picture.</summary>
    public static Bitmap NoiseLike(Bitmap other, Random random)
    {
        if (!other.Format.HasLevels)
        {
            return Noise(random, other.Width, other.Height);
        }

        Bitmap bitmap = other.Clone();
        for (int pixel = 0; pixel < other.Width * other.Height; pixel++)
        {
            bitmap.SetLevel(pixel % other.Width, pixel / other.Width, random.Next(Bitmap.FullLevel + 1));
        }

        return bitmap;
    }
}
