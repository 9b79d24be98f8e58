using System.Runtime.InteropServices;

namespace Oledd.Graphics.Fonts;

/// <summary>The glyphs of one font file, without an object for each: Unifont has 57,000 of them.</summary>
/// <param name="records">For each glyph, its <see cref="GlyphBox"/> and then its rows.</param>
/// <param name="blocks">For each block of code points that is in use, where their records start; 0 for none.</param>
internal sealed class Face(int ascent, int descent, byte[] records, int[]?[] blocks)
{
    public const int BlockSize = 256;

    public int Ascent { get; } = ascent;

    public int Descent { get; } = descent;

    public long Bytes { get; } = records.Length + blocks.Count(block => block is not null) * BlockSize * sizeof(int);

    public bool TryFind(int codePoint, out Glyph glyph)
    {
        int block = codePoint / BlockSize;
        int start = block < blocks.Length && blocks[block] is { } starts ? starts[codePoint % BlockSize] : 0;
        if (start == 0)
        {
            glyph = default;
            return false;
        }

        GlyphBox box = MemoryMarshal.Read<GlyphBox>(records.AsSpan(start));
        glyph = new Glyph(this, box, records.AsSpan(start + GlyphBox.Size, box.ByteCount));
        return true;
    }
}
