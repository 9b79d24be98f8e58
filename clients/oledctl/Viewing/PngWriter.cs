using System.IO.Compression;
using Oledd.Control.Images.Formats;

namespace Oledd.Control.Viewing;

internal static class PngWriter
{
    /// <summary>An RGB PNG in which each pixel is a square of <paramref name="scale"/> pixels.</summary>
    public static byte[] Encode(ColorImage image, int scale)
    {
        byte[] header = [.. BigEndian(image.Width * scale), .. BigEndian(image.Height * scale), 8, 2, 0, 0, 0];
        byte[] rows = Rows(image, scale);
        return [.. Png.Signature, .. Chunk("IHDR"u8, header), .. Chunk("IDAT"u8, rows), .. Chunk("IEND"u8, [])];
    }

    private static byte[] Rows(ColorImage image, int scale)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            // The first byte of a row is its filter: none.
            var row = new byte[1 + image.Width * scale * 3];
            for (int y = 0; y < image.Height * scale; y++)
            {
                for (int x = 0; x < image.Width * scale; x++)
                {
                    int color = image[x / scale, y / scale];
                    row[1 + x * 3] = (byte)(color >> 16);
                    row[2 + x * 3] = (byte)(color >> 8);
                    row[3 + x * 3] = (byte)color;
                }

                zlib.Write(row);
            }
        }

        return packed.ToArray();
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] body = [.. type, .. data];
        return [.. BigEndian(data.Length), .. body, .. BigEndian((int)Png.Checksum(body))];
    }

    private static byte[] BigEndian(int value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
