using System.Buffers.Binary;
using System.Numerics;

namespace Oledd.Control.Images.Formats;

/// <summary>Windows and OS/2 bitmaps. StbImageSharp refuses too many valid ones to be used for them.</summary>
internal static class Bmp
{
    public static GrayImage Decode(byte[] file, Action<string> warn)
    {
        var header = new BmpHeader(file);
        ReadOnlySpan<byte> data = file.AsSpan(header.PixelsAt);
        return header.Compression switch
        {
            BmpCompression.None => ReadRows(header, data),
            BmpCompression.RunLength => ReadRuns(header, data),
            BmpCompression.Png => Stb.Decode(Png.Checked(data.ToArray(), warn)),
            _ => data is [0xFF, 0xD8, ..] ? Stb.Decode(data.ToArray()) : throw Damage.Of("it holds no JPEG"),
        };
    }

    private static GrayImage ReadRows(BmpHeader header, ReadOnlySpan<byte> data)
    {
        if (data.Length < (long)header.Stride * (header.Height - 1) + header.BytesFor(header.Width))
        {
            throw Damage.CutShort();
        }

        GrayImage image = GrayImage.Blank(header.Width, header.Height);
        bool anyVisible = false;
        for (int y = 0; y < header.Height; y++)
        {
            ReadOnlySpan<byte> row = data[(y * header.Stride)..];
            for (int x = 0; x < header.Width; x++)
            {
                (byte gray, byte alpha) = PixelAt(header, row, x);
                int at = header.IndexOf(x, y) * GrayImage.BytesPerPixel;
                (image.Pixels[at], image.Pixels[at + 1]) = (gray, alpha);
                anyVisible |= alpha != 0;
            }
        }

        // Some programs keep alpha in the spare byte of 32-bit pixels, and the rest leave it zero.
        for (int at = 1; !anyVisible && at < image.Pixels.Length; at += GrayImage.BytesPerPixel)
        {
            image.Pixels[at] = byte.MaxValue;
        }

        return image;
    }

    /// <summary>Pixels that the runs skip stay transparent.</summary>
    private static GrayImage ReadRuns(BmpHeader header, ReadOnlySpan<byte> data)
    {
        GrayImage image = GrayImage.Blank(header.Width, header.Height);
        (int x, int y) = (0, 0);
        while (y < header.Height && !(data.IsEmpty && y == header.Height - 1 && x >= header.Width))
        {
            int count = Take(ref data, 1)[0];
            if (count > 0)
            {
                // A run of 4-bit pixels alternates the two halves of its byte.
                Paint(Take(ref data, header.BytesFor(1)), count, period: header.Depth == 4 ? 2 : 1);
                continue;
            }

            switch (Take(ref data, 1)[0])
            {
                case 0:
                    (x, y) = (0, y + 1);
                    break;
                case 1:
                    return image;
                case 2:
                    ReadOnlySpan<byte> move = Take(ref data, 2);
                    (x, y) = (x + move[0], y + move[1]);
                    CheckInRow(x);
                    break;
                case byte literals:
                    Paint(Take(ref data, (header.BytesFor(literals) + 1) / 2 * 2), literals, period: literals);
                    break;
            }
        }

        return image;

        void Paint(ReadOnlySpan<byte> pixels, int count, int period)
        {
            CheckInRow(x + count);
            for (int index = 0; index < count && x + index < header.Width; index++)
            {
                image.SetOpaque(header.IndexOf(x + index, y), PixelAt(header, pixels, index % period).Gray);
            }

            x += count;
        }

        // ImageMagick encodes each row's padding too.
        void CheckInRow(int end)
        {
            if (header.BytesFor(end) > header.Stride)
            {
                throw Damage.Of("a run of pixels goes past the end of its row");
            }
        }
    }

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> data, int count)
    {
        ReadOnlySpan<byte> taken = count <= data.Length ? data[..count] : throw Damage.CutShort();
        data = data[count..];
        return taken;
    }

    private static (byte Gray, byte Alpha) PixelAt(BmpHeader header, ReadOnlySpan<byte> row, int x)
    {
        int bit = x * header.Depth;
        ReadOnlySpan<byte> pixel = row[(bit / 8)..];
        return header.Depth switch
        {
            16 => Masked(BinaryPrimitives.ReadUInt16LittleEndian(pixel), header.Masks),
            24 => (GrayImage.GrayOf(pixel[2], pixel[1], pixel[0]), byte.MaxValue),
            32 => Masked(BinaryPrimitives.ReadUInt32LittleEndian(pixel), header.Masks),
            64 => Wide(pixel),
            _ => (header.GrayOf((pixel[0] >> (8 - header.Depth - bit % 8)) & ((1 << header.Depth) - 1)), byte.MaxValue),
        };
    }

    private static (byte Gray, byte Alpha) Masked(uint pixel, BmpMasks masks) => (
        GrayImage.GrayOf(Channel(pixel, masks.Red), Channel(pixel, masks.Green), Channel(pixel, masks.Blue)),
        masks.Alpha == 0 ? byte.MaxValue : Channel(pixel, masks.Alpha));

    /// <summary>Widens a channel to a byte by repeating its bits.</summary>
    private static byte Channel(uint pixel, uint mask)
    {
        uint value = (pixel & mask) << BitOperations.LeadingZeroCount(mask);
        for (int bits = BitOperations.PopCount(mask); bits < 8; bits *= 2)
        {
            value |= value >> bits;
        }

        return (byte)(value >> 24);
    }

    /// <summary>The channels of 64-bit pixels are linear light, with 13 bits after the point.</summary>
    private static (byte Gray, byte Alpha) Wide(ReadOnlySpan<byte> pixel)
    {
        (double blue, double green, double red) = (Light(pixel), Light(pixel[2..]), Light(pixel[4..]));
        byte gray = GrayImage.GrayOf(Srgb.FromLight(red), Srgb.FromLight(green), Srgb.FromLight(blue));
        return (gray, (byte)Math.Round(Light(pixel[6..]) * 255));

        static double Light(ReadOnlySpan<byte> channel) =>
            Math.Clamp(BinaryPrimitives.ReadInt16LittleEndian(channel) / 8192.0, 0, 1);
    }
}
