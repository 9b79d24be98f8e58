using System.Runtime.InteropServices;
using System.Text;

namespace Oledd.Graphics.Fonts;

/// <summary>Collects what a font file's reader finds.</summary>
internal sealed class FaceBuilder
{
    public const int MostGlyphs = 1 << 17;

    private const int MostBytes = 6 << 20;

    private byte[] _records = [];
    private int[]?[] _blocks = [];

    // No record starts at 0, which stands for "no glyph".
    private int _length = 1;

    /// <summary>Whether a font's character set numbers its glyphs as Unicode does. Of others we trust ASCII.</summary>
    public static bool IsUnicode(string? registry, string? encoding) =>
        registry is null
        || registry.StartsWith("ISO10646", StringComparison.OrdinalIgnoreCase)
        || registry.Equals("Unicode", StringComparison.OrdinalIgnoreCase)
        || (registry.Equals("ISO8859", StringComparison.OrdinalIgnoreCase) && encoding is null or "1");

    /// <summary>Allocates once, so that a large font does not leave discarded arrays behind.</summary>
    public void Reserve(long bytes)
    {
        if (_length + bytes > MostBytes)
        {
            throw new FontException($"its glyphs take more than {MostBytes >> 20} MiB");
        }

        if (_length + bytes > _records.Length)
        {
            Array.Resize(ref _records, (int)Math.Max(_length + bytes, Math.Min(_records.Length * 2, MostBytes)));
        }
    }

    /// <summary>Adds a glyph whose rows the caller then fills in, and gives its handle for <see cref="Map"/>.</summary>
    public int Add(GlyphBox box, out Span<byte> rows)
    {
        Reserve(GlyphBox.Size + box.ByteCount);
        int handle = _length;
        MemoryMarshal.Write(_records.AsSpan(handle), in box);
        rows = _records.AsSpan(handle + GlyphBox.Size, box.ByteCount);
        _length += GlyphBox.Size + box.ByteCount;
        return handle;
    }

    public void Map(int codePoint, int handle)
    {
        if (!Rune.IsValid(codePoint))
        {
            return;
        }

        int block = codePoint / Face.BlockSize;
        if (block >= _blocks.Length)
        {
            Array.Resize(ref _blocks, block + 1);
        }

        (_blocks[block] ??= new int[Face.BlockSize])[codePoint % Face.BlockSize] = handle;
    }

    public Face Build(int ascent, int descent)
    {
        if (ascent is < 1 or > GlyphBox.Largest || descent is < 0 or > GlyphBox.Largest)
        {
            throw new FontException($"its line height is missing, or over {GlyphBox.Largest} pixels");
        }

        Array.Resize(ref _records, _length);
        return _blocks.Length > 0
            ? new Face(ascent, descent, _records, _blocks)
            : throw new FontException("it has no glyph with a Unicode code point");
    }
}
