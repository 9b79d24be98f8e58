namespace Oledd.Graphics.Pixels;

/// <summary>Arithmetic on 16 levels at once, packed in a word with the leftmost pixel in the high nibble.</summary>
internal static class Nibbles
{
    private const ulong EachNibble = 0x1111111111111111;
    private const ulong EachByte = 0x0101010101010101;
    private const ulong LowNibbles = 0x0F * EachByte;

    public static ulong Repeat(int level) => (ulong)level * EachNibble;

    /// <summary>Widens the highest 16 bits of a word: a 1 becomes the ink.</summary>
    public static ulong FromBits(ulong bits, int ink)
    {
        bits >>= 48;
        bits = (bits | (bits << 24)) & 0x000000FF000000FF;
        bits = (bits | (bits << 12)) & 0x000F000F000F000F;
        bits = (bits | (bits << 6)) & 0x0303030303030303;
        bits = (bits | (bits << 3)) & EachNibble;
        return bits * (ulong)ink;
    }

    /// <summary>Multiplies by ink / 15, to the nearest level.</summary>
    public static ulong Scale(ulong levels, int ink) =>
        ScaleBytes(levels & LowNibbles, ink) | (ScaleBytes((levels >> 4) & LowNibbles, ink) << 4);

    /// <summary>Subtracts, stopping at 0.</summary>
    public static ulong Excess(ulong levels, ulong others) =>
        ExcessOfBytes(levels & LowNibbles, others & LowNibbles)
        | (ExcessOfBytes((levels >> 4) & LowNibbles, (others >> 4) & LowNibbles) << 4);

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
