using Oledd.Control.Images;
using Oledd.Graphics.Pixels;

namespace Oledd.Control.Mirroring;

/// <summary>Where a source has its pixels, and what they mean.</summary>
internal abstract record Layout(int Width, int Height)
{
    public long Offset { get; init; }

    public abstract int ByteCount { get; }

    public abstract GrayImage Decode(byte[] bytes);
}

/// <summary>One of the socket's raw formats.</summary>
internal sealed record RawLayout(RawFormat Format, int Width, int Height) : Layout(Width, Height)
{
    public override int ByteCount => RawPixels.ByteCount(Format, Width, Height);

    public override GrayImage Decode(byte[] bytes) => GrayImage.Of(Format, bytes, Width, Height);
}

/// <summary>Rows of packed pixels, as Linux and X have them.</summary>
/// <param name="IsBigEndian">The order of a pixel's bytes, or of a byte's pixels.</param>
internal sealed record PackedLayout(int Width, int Height, int Stride, int BitsPerPixel, bool IsBigEndian)
    : Layout(Width, Height)
{
    /// <summary>The pixels to skip at the start of each row.</summary>
    public int Left { get; init; }

    public (uint Red, uint Green, uint Blue) Masks { get; init; }

    /// <summary>The grey of each value, a character each so that layouts compare by value; or null for masks.</summary>
    public string? Palette { get; init; }

    public override int ByteCount => Stride * Height;

    /// <summary>Refuses a header's claims before anything is allocated for them.</summary>
    public PackedLayout Checked()
    {
        GrayImage.CheckSize(Width, Height);
        bool fits = Left >= 0 && ((long)Left + Width) * BitsPerPixel <= 8L * Stride && (long)Stride * Height <= 1 << 28;
        return fits && Offset >= 0 && BitsPerPixel is 1 or 2 or 4 or 8 or 16 or 24 or 32
            ? this
            : throw new InvalidDataException($"cannot read {Width} pixels of {BitsPerPixel} bits from {Stride} bytes");
    }

    public override GrayImage Decode(byte[] bytes) =>
        GrayImage.Opaque(Width, Height, (x, y) => GrayOf(ValueAt(bytes.AsSpan(y * Stride, Stride), Left + x)));

    private byte GrayOf(uint value) => Palette is null
        ? GrayImage.GrayOf(Level(value, Masks.Red), Level(value, Masks.Green), Level(value, Masks.Blue))
        : (byte)(value < Palette.Length ? Palette[(int)value] : 0);

    private static int Level(uint value, uint mask) => mask == 0 ? 0 : (int)((value & mask) * 255L / mask);

    private uint ValueAt(ReadOnlySpan<byte> row, int x)
    {
        (int first, int bit) = Math.DivRem(x * BitsPerPixel, 8);
        if (BitsPerPixel < 8)
        {
            return (uint)(row[first] >> (IsBigEndian ? 8 - BitsPerPixel - bit : bit) & ((1 << BitsPerPixel) - 1));
        }

        uint value = 0;
        for (int index = 0, count = BitsPerPixel / 8; index < count; index++)
        {
            value = value << 8 | row[first + (IsBigEndian ? index : count - 1 - index)];
        }

        return value;
    }
}
