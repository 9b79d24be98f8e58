namespace Oledd.Graphics.Pixels;

/// <summary>Converts to and from the controllers' layout: pages of 8 rows, a byte a column, bit 0 on top.</summary>
public static class PageLayout
{
    /// <summary>Writes <c>Width</c> bytes for each page of a 1-bit bitmap. Rows past its end are unlit.</summary>
    public static void FromBitmap(Bitmap bitmap, Span<byte> pages)
    {
        ReadOnlySpan<byte> rows = bitmap.Data;
        for (int top = 0; top < bitmap.Height; top += 8)
        {
            int rowCount = Math.Min(8, bitmap.Height - top);
            Span<byte> page = pages.Slice(top / 8 * bitmap.Width, bitmap.Width);
            for (int left = 0; left < bitmap.Width; left += 8)
            {
                ulong block = 0;
                for (int row = 0; row < rowCount; row++)
                {
                    block |= (ulong)rows[(top + row) * bitmap.Stride + left / 8] << (8 * row);
                }

                block = Transpose(block);
                int columnCount = Math.Min(8, bitmap.Width - left);
                for (int column = 0; column < columnCount; column++)
                {
                    page[left + column] = (byte)(block >> (56 - 8 * column));
                }
            }
        }
    }

    public static Bitmap ToBitmap(ReadOnlySpan<byte> pages, int width, int height)
    {
        var bitmap = new Bitmap(width, height);
        Span<byte> rows = bitmap.Data;
        for (int top = 0; top < height; top += 8)
        {
            int rowCount = Math.Min(8, height - top);
            ReadOnlySpan<byte> page = pages.Slice(top / 8 * width, width);
            for (int left = 0; left < width; left += 8)
            {
                ulong block = 0;
                int columnCount = Math.Min(8, width - left);
                for (int column = 0; column < columnCount; column++)
                {
                    block |= (ulong)page[left + column] << (56 - 8 * column);
                }

                block = Transpose(block);
                for (int row = 0; row < rowCount; row++)
                {
                    rows[(top + row) * bitmap.Stride + left / 8] = (byte)(block >> (8 * row));
                }
            }
        }

        return bitmap;
    }

    /// <summary>Moves bit j of byte i to bit i of byte j, by swapping 1x1, 2x2 and then 4x4 squares.</summary>
    private static ulong Transpose(ulong block)
    {
        block = SwapBits(block, 0x00AA00AA00AA00AA, distance: 7);
        block = SwapBits(block, 0x0000CCCC0000CCCC, distance: 14);
        return SwapBits(block, 0x00000000F0F0F0F0, distance: 28);
    }

    private static ulong SwapBits(ulong block, ulong mask, int distance)
    {
        ulong differing = (block ^ (block >> distance)) & mask;
        return block ^ differing ^ (differing << distance);
    }
}
