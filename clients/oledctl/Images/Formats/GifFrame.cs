using Oledd.Graphics;

namespace Oledd.Control.Images.Formats;

/// <summary>One image of a GIF, still packed.</summary>
/// <param name="Control">Its graphic control extension: flags, two bytes of delay, and the transparent index.</param>
internal sealed record GifFrame(Rect Area, bool Interlaced, byte[] Palette, byte[] Control, int CodeSize, byte[] Packed)
{
    private static readonly (int First, int Step)[] InterlacedPasses = [(0, 8), (4, 8), (2, 4), (1, 2)];

    public int PixelCount => Area.Width * Area.Height;

    public bool RestoresBackground => Disposal == 2;

    public bool RestoresPrevious => Disposal == 3;

    /// <summary>As in browsers, a delay of under two hundredths of a second means a tenth.</summary>
    public TimeSpan Duration => TimeSpan.FromMilliseconds(Hundredths < 2 ? 100 : Hundredths * 10);

    private int Disposal => (Control[0] >> 2) & 7;

    private int Hundredths => Control[1] | (Control[2] << 8);

    public void Paint(GrayImage canvas)
    {
        byte[] indexes = Lzw.Unpack(Packed, CodeSize, PixelCount);
        int transparent = (Control[0] & 1) != 0 ? Control[3] : -1;
        Rect seen = SeenOn(canvas);
        foreach ((int stored, int row) in RowOrder().Index())
        {
            int y = Area.Y + row;
            for (int x = 0; x < seen.Width && y < seen.Bottom; x++)
            {
                byte index = indexes[stored * Area.Width + x];
                if (index != transparent)
                {
                    canvas.SetOpaque(y * canvas.Width + seen.X + x, Palette[index]);
                }
            }
        }
    }

    public void Erase(GrayImage canvas)
    {
        Rect seen = SeenOn(canvas);
        for (int y = seen.Y; y < seen.Bottom; y++)
        {
            int first = y * canvas.Width + seen.X;
            Array.Clear(canvas.Pixels, first * GrayImage.BytesPerPixel, seen.Width * GrayImage.BytesPerPixel);
        }
    }

    private Rect SeenOn(GrayImage canvas) => Area.Intersect(new Rect(0, 0, canvas.Width, canvas.Height));

    private IEnumerable<int> RowOrder()
    {
        foreach ((int first, int step) in Interlaced ? InterlacedPasses : [(0, 1)])
        {
            for (int row = first; row < Area.Height; row += step)
            {
                yield return row;
            }
        }
    }
}
