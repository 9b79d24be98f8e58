using System.Buffers.Binary;

namespace Oledd.Graphics.Fonts;

/// <summary>Reads a font file front to back, so that a compressed one is never in memory whole.</summary>
internal sealed class FontStream(Stream stream)
{
    // Bounds the time that a damaged or endless file can take.
    private const long LongestFile = 64 << 20;

    public long Position { get; private set; }

    public bool BigEndian { get; set; }

    /// <summary>The next byte, or -1 at the end.</summary>
    public int Next()
    {
        Advance(1);
        return stream.ReadByte();
    }

    public void Read(Span<byte> bytes)
    {
        Advance(bytes.Length);
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw CutShort();
        }
    }

    public byte Byte() => Next() is >= 0 and int value ? (byte)value : throw CutShort();

    public ushort Word()
    {
        Span<byte> bytes = stackalloc byte[sizeof(ushort)];
        Read(bytes);
        return BigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);
    }

    public int Number()
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        Read(bytes);
        return BigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);
    }

    public int Count(string what, int most) =>
        Number() is >= 0 and int count && count <= most ? count : throw new FontException($"it has too many {what}");

    public void SkipTo(long position)
    {
        if (position < Position)
        {
            throw new FontException("its parts overlap");
        }

        Span<byte> skipped = stackalloc byte[512];
        while (Position < position)
        {
            Read(skipped[..(int)Math.Min(skipped.Length, position - Position)]);
        }
    }

    public static FontException CutShort() => new("the file is cut short");

    private void Advance(int count)
    {
        Position += count;
        if (Position > LongestFile)
        {
            throw new FontException($"the file is longer than {LongestFile >> 20} MiB");
        }
    }
}
