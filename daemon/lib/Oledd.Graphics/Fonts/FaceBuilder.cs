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

    // How far the glyphs reach.
    private int _ascent;
    private int _descent;
    private bool _overhangs;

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
        if (box.ByteCount > 0)
        {
            (_ascent, _descent) = (Math.Max(_ascent, box.Ascent), Math.Max(_descent, box.Descent));
            _overhangs |= box.Left < 0 || box.Left + box.Width > box.Advance;
        }

        return handle;
    }

    public void Map(int codePoint, int handle)
    {
        if (!Rune.IsValid(codePoint))
        {
            return;
        }

        int block = codePoint / BitmapFace.BlockSize;
        if (block >= _blocks.Length)
        {
            Array.Resize(ref _blocks, block + 1);
        }

        (_blocks[block] ??= new int[BitmapFace.BlockSize])[codePoint % BitmapFace.BlockSize] = handle;
    }

    /// <summary>A font that states no usable line height gets that of its glyphs.</summary>
    public BitmapFace Build(int ascent, int descent)
    {
        if (ascent is < 1 or > GlyphBox.Largest || descent is < 0 or > GlyphBox.Largest)
        {
            (ascent, descent) = (Math.Max(1, _ascent), _descent);
        }

        Array.Resize(ref _records, _length);
        bool keepsToCells = !_overhangs && _ascent <= ascent && _descent <= descent;
        return _blocks.Length > 0
            ? new BitmapFace(ascent, descent, keepsToCells, _records, _blocks)
            : throw new FontException("it has no glyph with a Unicode code point");
    }
}
