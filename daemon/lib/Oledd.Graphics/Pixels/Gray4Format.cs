namespace Oledd.Graphics.Pixels;

/// <summary>Four bits a pixel, which are its level. The arithmetic works on 16 pixels at once.</summary>
internal sealed class Gray4Format() : PixelFormat(depth: 4, RawFormat.Gray4)
{
    private const ulong EachNibble = 0x1111111111111111;
    private const ulong EachByte = 0x0101010101010101;
    private const ulong LowNibbles = 0x0F * EachByte;

    public override int LevelOf(int pixel) => pixel;

    internal override int Dither(int level, int x, int y) => level;

    internal override int Cover(int coverage) => coverage;

    internal override ulong Solid(int level) => (ulong)level * EachNibble;

    internal override ulong Excess(ulong run, ulong other) =>
        ExcessOfBytes(run & LowNibbles, other & LowNibbles)
        | (ExcessOfBytes((run >> 4) & LowNibbles, (other >> 4) & LowNibbles) << 4);

    internal override ulong Convert(Bitmap source, int x, int y, int count, int ink) =>
        source.Format == this ? Scale(source.RunAt(x, y), ink) : FromBits(source.RunAt(x, y), ink);

    internal override Bitmap FromGray8(ReadOnlySpan<byte> grays, int width, int height)
    {
        var bitmap = new Bitmap(width, height, this);
        for (int y = 0; y < height; y++)
        {
            Span<byte> row = bitmap.Row(y);
            for (int x = 0; x < width; x++)
            {
                row[x / 2] |= (byte)(RawPixels.ToLevel(grays[y * width + x]) << (x % 2 == 0 ? 4 : 0));
            }
        }

        return bitmap;
    }

    /// <summary>Widens the highest 16 bits of a word: a 1 becomes the ink.</summary>
    private static ulong FromBits(ulong bits, int ink)
    {
        bits >>= 48;
        bits = (bits | (bits << 24)) & 0x000000FF000000FF;
        bits = (bits | (bits << 12)) & 0x000F000F000F000F;
        bits = (bits | (bits << 6)) & 0x0303030303030303;
        bits = (bits | (bits << 3)) & EachNibble;
        return bits * (ulong)ink;
    }

    /// <summary>Multiplies by ink / 15, to the nearest level.</summary>
    private static ulong Scale(ulong levels, int ink) =>
        ScaleBytes(levels & LowNibbles, ink) | (ScaleBytes((levels >> 4) & LowNibbles, ink) << 4);

    // For the products of two levels, (n + n / 16) / 16 with n = product + 8 is product / 15, rounded.
    private static ulong ScaleBytes(ulong levels, int ink)
    {
        ulong products = levels * (ulong)ink + 8 * EachByte;
        return ((products + ((products >> 4) & LowNibbles)) >> 4) & LowNibbles;
    }

    // Each byte is lent 16, which it still has afterwards unless the difference is negative.
    private static ulong ExcessOfBytes(ulong levels, ulong others)
    {
        ulong differences = (levels | (16 * EachByte)) - others;
        return differences & (((differences >> 4) & EachByte) * 0x0F);
    }
}
