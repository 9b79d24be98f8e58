namespace Oledd.Graphics.Pixels;

/// <summary>One bit a pixel. Every ink but 0 is full, so that dim text stays legible. Pictures are dithered.</summary>
internal sealed class MonoFormat() : PixelFormat(depth: 1, RawFormat.Mono)
{
    public override int LevelOf(int pixel) => pixel * Bitmap.FullLevel;

    internal override int Dither(int level, int x, int y) =>
        Dithering.IsLit(RawPixels.ToGray(level), x, y) ? Bitmap.FullLevel : 0;

    internal override int Cover(int coverage) => coverage > Bitmap.FullLevel / 2 ? Bitmap.FullLevel : 0;

    internal override ulong Solid(int level) => level == 0 ? 0 : ulong.MaxValue;

    internal override ulong Excess(ulong run, ulong other) => run & ~other;

    internal override ulong Convert(Bitmap source, int x, int y, int count, int ink)
    {
        ulong run = 0;
        for (int i = 0; ink != 0 && i < count; i++)
        {
            if (Dither(source.LevelAt(x + i, y), x + i, y) != 0)
            {
                run |= 1UL << (63 - i);
            }
        }

        return run;
    }

    internal override Bitmap FromGray8(ReadOnlySpan<byte> grays, int width, int height) =>
        Dithering.Ordered(grays, width, height);
}
