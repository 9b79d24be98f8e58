using System.Buffers.Binary;

namespace Oledd.Control.Images.Formats;

/// <summary>Cameras store a photo as the sensor lay, and note in the JPEG which way is up.</summary>
internal static class Exif
{
    private const int AsStored = 1;
    private const int OrientationTag = 0x0112;
    private const int EntrySize = 12;
    private const byte App1 = 0xE1;
    private const byte StartOfScan = 0xDA;

    /// <summary>From 1 to 8. A note that is missing or damaged leaves the photo as it is.</summary>
    public static int OrientationOf(ReadOnlySpan<byte> jpeg)
    {
        ReadOnlySpan<byte> rest = jpeg[2..];
        while (rest is [0xFF, not StartOfScan, _, _, ..])
        {
            int end = Math.Clamp(2 + BinaryPrimitives.ReadUInt16BigEndian(rest[2..]), 4, rest.Length);
            if (rest[1] == App1 && rest[4..end].StartsWith("Exif\0\0"u8))
            {
                return OrientationIn(rest[10..end]);
            }

            rest = rest[end..];
        }

        return AsStored;
    }

    public static GrayImage Upright(GrayImage stored, int orientation)
    {
        if (orientation == AsStored)
        {
            return stored;
        }

        bool transposed = orientation >= 5;
        bool fromRight = orientation is 2 or 3 or 7 or 8;
        bool fromBottom = orientation is 3 or 4 or 6 or 7;
        (int width, int height) = transposed ? (stored.Height, stored.Width) : (stored.Width, stored.Height);
        return GrayImage.Opaque(width, height, (x, y) =>
        {
            (int column, int row) = transposed ? (y, x) : (x, y);
            column = fromRight ? stored.Width - 1 - column : column;
            row = fromBottom ? stored.Height - 1 - row : row;
            return stored[column, row].Gray;
        });
    }

    private static int OrientationIn(ReadOnlySpan<byte> tiff)
    {
        long directory = Number(tiff, 4, size: 4);
        long entries = Number(tiff, directory, size: 2);
        for (long entry = directory + 2; entries-- > 0; entry += EntrySize)
        {
            if (Number(tiff, entry, size: 2) == OrientationTag
                && Number(tiff, entry + 8, size: 2) is >= 1 and <= 8 and long found)
            {
                return (int)found;
            }
        }

        return AsStored;
    }

    /// <summary>In the byte order that the first byte names; 0 if it lies outside.</summary>
    private static long Number(ReadOnlySpan<byte> tiff, long offset, int size)
    {
        long number = 0;
        for (int index = 0; index < size && offset + size <= tiff.Length; index++)
        {
            number = (number << 8) | tiff[(int)offset + (tiff[0] == 'I' ? size - 1 - index : index)];
        }

        return number;
    }
}
