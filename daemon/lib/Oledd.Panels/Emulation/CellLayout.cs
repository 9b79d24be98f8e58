namespace Oledd.Panels.Emulation;

/// <summary>How pixels lie in the bytes of RAM, whose pages are in the order of the segments.</summary>
/// <param name="Level">A pixel's level, from all bytes, the bytes in a page, its column and its row.</param>
/// <param name="Mirror">A byte with its pixels in the opposite order across.</param>
internal sealed record CellLayout(Func<byte[], int, int, int, int> Level, Func<byte, byte> Mirror)
{
    /// <summary>A byte is eight rows of one segment, with bit 0 on top.</summary>
    public static readonly CellLayout Pages = new(
        (cells, stride, x, row) => ((cells[row / 8 * stride + x] >> (row % 8)) & 1) * Bitmap.FullLevel,
        cell => cell);

    /// <summary>A byte is two segments of one row, and the lower segment is its high nibble.</summary>
    public static readonly CellLayout Nibbles = new(
        (cells, stride, x, row) => (cells[row * stride + x / 2] >> (x % 2 == 0 ? 4 : 0)) & 0x0F,
        cell => byte.RotateLeft(cell, 4));
}
