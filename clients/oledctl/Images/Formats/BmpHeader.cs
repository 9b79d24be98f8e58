using System.Buffers.Binary;

namespace Oledd.Control.Images.Formats;

/// <summary>What precedes a BMP's pixels. Fields that decoding does not need are often wrong, and ignored.</summary>
internal sealed class BmpHeader
{
    private const int FileHeaderSize = 14;
    private const int CoreSize = 12;
    private const int InfoSize = 40;
    private const int Os2Size = 64;

    private readonly byte[] _file;
    private readonly bool _isTopDown;
    private readonly byte[] _palette = [];

    public BmpHeader(byte[] file)
    {
        _file = file;
        int size = Int32At(FileHeaderSize);
        if (size is not (CoreSize or 108 or 124 or (>= 16 and <= Os2Size)) || size % 4 != 0)
        {
            throw Damage.Of($"no kind of BMP has a header of {size} bytes");
        }

        (Width, int height, int planes, Depth) = size == CoreSize
            ? (UInt16At(18), UInt16At(20), UInt16At(22), UInt16At(24))
            : (Int32At(18), Int32At(22), UInt16At(26), UInt16At(28));
        _isTopDown = height < 0;
        Height = (int)Math.Min(Math.Abs((long)height), int.MaxValue);
        GrayImage.CheckSize(Width, Height);
        if (planes != 1)
        {
            throw Damage.Of($"it claims {planes} colour planes");
        }

        int method = size >= 20 ? Int32At(30) : 0;
        Compression = CompressionOf(method);
        if (_isTopDown && Compression == BmpCompression.RunLength)
        {
            throw Damage.Of("a run-length BMP cannot be stored from the top down");
        }

        PixelsAt = Int32At(10);
        if (PixelsAt < FileHeaderSize + size || PixelsAt > file.Length)
        {
            throw PixelsAt > file.Length ? Damage.CutShort() : Damage.Of("its pixels start inside its header");
        }

        Masks = method is 3 or 6 ? ReadMasks(hasAlpha: method == 6 || size >= 56)
            : Depth == 16 ? new BmpMasks(0x7C00, 0x03E0, 0x001F, 0)
            : new BmpMasks(0xFF0000, 0xFF00, 0xFF, 0xFF000000);
        if (Depth <= 8)
        {
            _palette = ReadPalette(FileHeaderSize + size, entrySize: size == CoreSize ? 3 : 4);
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Bits a pixel.</summary>
    public int Depth { get; }

    public BmpCompression Compression { get; }

    public BmpMasks Masks { get; }

    public int PixelsAt { get; }

    public int Stride => (BytesFor(Width) + 3) / 4 * 4;

    public int BytesFor(int pixels) => (pixels * Depth + 7) / 8;

    /// <summary>Where a pixel of a stored row goes in the upright picture.</summary>
    public int IndexOf(int x, int row) => (_isTopDown ? row : Height - 1 - row) * Width + x;

    public byte GrayOf(int index) =>
        index < _palette.Length ? _palette[index] : throw Damage.Of("a pixel's colour is not in its palette");

    // OS/2 and Windows give methods 3 and 4 different meanings, which the depth tells apart.
    private BmpCompression CompressionOf(int method) => (method, Depth) switch
    {
        (0, 1 or 2 or 4 or 8 or 16 or 24 or 32 or 64) or (3 or 6, 16 or 32) => BmpCompression.None,
        (1, 8) or (2, 4) or (4, 24) => BmpCompression.RunLength,
        (4, _) => BmpCompression.Jpeg,
        (5, _) => BmpCompression.Png,
        (3, 1) => throw new InvalidDataException("OS/2's fax compression is not supported; save it as PNG"),
        _ => throw Damage.Of($"no kind of BMP has {Depth} bits a pixel with compression {method}"),
    };

    private BmpMasks ReadMasks(bool hasAlpha)
    {
        uint Mask(int index) => (uint)Int32At(FileHeaderSize + InfoSize + 4 * index);

        var masks = new BmpMasks(Mask(0), Mask(1), Mask(2), hasAlpha ? Mask(3) : 0);
        return masks is { Red: > 0, Green: > 0, Blue: > 0 } ? masks : throw Damage.Of("a colour has no bits");
    }

    private byte[] ReadPalette(int start, int entrySize)
    {
        var grays = new byte[Math.Min((PixelsAt - start) / entrySize, 1 << Depth)];
        for (int index = 0; index < grays.Length; index++)
        {
            ReadOnlySpan<byte> entry = _file.AsSpan(start + index * entrySize);
            grays[index] = GrayImage.GrayOf(entry[2], entry[1], entry[0]);
        }

        return grays;
    }

    private int Int32At(int at) => BinaryPrimitives.ReadInt32LittleEndian(Field(at, 4));

    private int UInt16At(int at) => BinaryPrimitives.ReadUInt16LittleEndian(Field(at, 2));

    private ReadOnlySpan<byte> Field(int at, int length) =>
        at + length <= _file.Length ? _file.AsSpan(at, length) : throw Damage.CutShort();
}

internal readonly record struct BmpMasks(uint Red, uint Green, uint Blue, uint Alpha);

internal enum BmpCompression
{
    None,
    RunLength,
    Jpeg,
    Png,
}
