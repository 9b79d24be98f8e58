using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Oledd.Daemon.Care;

namespace Oledd.Daemon.Storage;

/// <summary>The bytes of a wear file, little-endian like all our processors. docs/burn-in.md describes them.</summary>
internal static class WearFormat
{
    private const int Version = 1;
    private const int HeaderSize = 28;
    private const int ChecksumSize = 4;

    private static readonly long MostTicks = TimeSpan.FromDays(365_000).Ticks;

    private static ReadOnlySpan<byte> Magic => "OLEDWEAR"u8;

    public static byte[] Encode(WearRecord record)
    {
        using var bytes = new MemoryStream(HeaderSize + record.Pixels.Length * sizeof(long) + ChecksumSize);
        using var writer = new BinaryWriter(bytes);
        writer.Write(Magic);
        writer.Write(Version);
        writer.Write(record.Width);
        writer.Write(record.Height);
        writer.Write(record.TimeOn.Ticks);
        writer.Write(MemoryMarshal.AsBytes(record.Pixels.AsSpan()));
        writer.Write(Crc32C(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        return bytes.GetBuffer();
    }

    /// <exception cref="InvalidDataException">It is not a whole wear file for glass of this size.</exception>
    /// <exception cref="NewerFormatException"/>
    public static WearRecord Decode(byte[] bytes, int width, int height)
    {
        Require(bytes.Length >= HeaderSize + ChecksumSize && bytes.AsSpan().StartsWith(Magic), "it is not a wear file");
        using var reader = new BinaryReader(new MemoryStream(bytes[Magic.Length..]));
        int version = reader.ReadInt32();
        if (version > Version)
        {
            throw new NewerFormatException(version, Version);
        }

        Require(version == Version, $"there is no format {version}");

        uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(^ChecksumSize..));
        Require(checksum == Crc32C(bytes.AsSpan(..^ChecksumSize)), "its checksum is wrong");

        (int Width, int Height) size = (reader.ReadInt32(), reader.ReadInt32());
        Require(size == (width, height), $"it is for {size.Width}x{size.Height} glass, not {width}x{height}");
        Require(bytes.Length == HeaderSize + width * height * sizeof(long) + ChecksumSize, "its length is wrong");

        long timeOn = reader.ReadInt64();
        long[] pixels = MemoryMarshal.Cast<byte, long>(bytes.AsSpan(HeaderSize..^ChecksumSize)).ToArray();
        Require(timeOn <= MostTicks && pixels.All(ticks => ticks >= 0 && ticks <= timeOn), "its times are impossible");
        return new WearRecord(width, height, TimeSpan.FromTicks(timeOn), pixels);
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }

    private static uint Crc32C(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }
}
