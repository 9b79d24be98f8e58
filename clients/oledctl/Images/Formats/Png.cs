using System.Buffers.Binary;
using System.IO.Compression;

namespace Oledd.Control.Images.Formats;

/// <summary>What StbImageSharp leaves unchecked in a PNG: its checksums, and how far its data inflates.</summary>
internal static class Png
{
    private const int ChunkFrame = 12;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static byte[] Checked(byte[] file, Action<string> warn)
    {
        if (file.Length < 33 || !file.AsSpan().StartsWith(Signature) || !file.AsSpan(12).StartsWith("IHDR"u8))
        {
            throw Damage.Of("its header is wrong");
        }

        int width = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(16));
        int height = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(20));
        GrayImage.CheckSize(width, height);

        // At most 8 bytes a pixel, and a filter byte for each row of each interlaced pass.
        CheckInflation(PixelData(file.AsSpan(Signature.Length), warn), (width * 8L + 8) * height + 1024);
        return file;
    }

    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint CrcOfByte(int value)
    {
        uint crc = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }

        return crc;
    }

    private static MemoryStream PixelData(ReadOnlySpan<byte> chunks, Action<string> warn)
    {
        var data = new MemoryStream();
        bool isAnimated = false;
        while (true)
        {
            if (chunks.Length < ChunkFrame || BinaryPrimitives.ReadUInt32BigEndian(chunks) > chunks.Length - ChunkFrame)
            {
                throw Damage.CutShort();
            }

            ReadOnlySpan<byte> body = chunks.Slice(4, 4 + BinaryPrimitives.ReadInt32BigEndian(chunks));

            // As in browsers, a wrong checksum matters only in the chunks that the picture needs, named with a capital.
            if (char.IsAsciiLetterUpper((char)body[0])
                && Checksum(body) != BinaryPrimitives.ReadUInt32BigEndian(chunks[(4 + body.Length)..]))
            {
                throw Damage.Of("a checksum is wrong");
            }

            isAnimated |= body.StartsWith("acTL"u8) && body[4..] is not [0, 0, 0, 1, ..];
            if (body.StartsWith("IEND"u8))
            {
                if (isAnimated)
                {
                    warn("only the first frame of an animated PNG is shown; "
                        + "\"apng2gif FILE out.gif\" makes a GIF, which plays");
                }

                data.Position = 0;
                return data;
            }

            data.Write(body.StartsWith("IDAT"u8) ? body[4..] : []);
            chunks = chunks[(body.Length + 8)..];
        }
    }

    private static void CheckInflation(MemoryStream data, long mostBytes)
    {
        using var zlib = new ZLibStream(data, CompressionMode.Decompress);
        var buffer = new byte[65536];
        try
        {
            while (mostBytes >= 0 && zlib.Read(buffer) is > 0 and int count)
            {
                mostBytes -= count;
            }
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw Damage.Of("its pixels cannot be unpacked");
        }

        if (mostBytes < 0)
        {
            throw Damage.Of("it holds more pixels than its size allows");
        }
    }
}
