using System.Runtime.InteropServices;

namespace Oledd.Graphics.Fonts;

/// <summary>A PCF, BDF or PSF font, without an object for each glyph: Unifont has 57,000 of them.</summary>
/// <param name="records">For each glyph, its <see cref="GlyphBox"/> and then its rows.</param>
/// <param name="blocks">For each block of code points that is in use, where their records start; 0 for none.</param>
internal sealed class BitmapFace(int ascent, int descent, bool keepsToCells, byte[] records, int[]?[] blocks)
    : Face(ascent, descent)
{
    public const int BlockSize = 256;

    /// <summary>
    /// From this private code point on, glyphs go by the font's own numbers. That reaches those which a text cannot
    /// name otherwise, such as icons in the place of control characters.
    /// </summary>
    public const int OwnNumbers = 0x100000;

    public override bool KeepsToCells => keepsToCells;

    public long Bytes { get; } = records.Length + blocks.Count(block => block is not null) * BlockSize * sizeof(int);

    public override int IndexOf(int codePoint)
    {
        int block = codePoint / BlockSize;
        int start = block < blocks.Length && blocks[block] is { } starts ? starts[codePoint % BlockSize] : 0;
        return start == 0 && codePoint >= OwnNumbers ? IndexOf(codePoint - OwnNumbers) : start;
    }

    public override Glyph GlyphAt(int index, bool smooth = false)
    {
        GlyphBox box = MemoryMarshal.Read<GlyphBox>(records.AsSpan(index));
        return new Glyph(box, records.AsSpan(index + GlyphBox.Size, box.ByteCount));
    }
}
