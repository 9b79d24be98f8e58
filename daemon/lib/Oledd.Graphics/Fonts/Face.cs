namespace Oledd.Graphics.Fonts;

/// <summary>The glyphs of one font file at one size. Thread-safe.</summary>
internal abstract class Face(int ascent, int descent)
{
    public int Ascent { get; } = ascent;

    public int Descent { get; } = descent;

    /// <summary>The size in pixels at which a scalable fallback goes with this face.</summary>
    public virtual int Size => Ascent + Descent;

    /// <summary>Whether each glyph stays within its advance and the line, whatever its neighbours are.</summary>
    public virtual bool KeepsToCells => false;

    /// <summary>The number of a character's glyph, or 0 if there is none.</summary>
    public abstract int IndexOf(int codePoint);

    /// <param name="smooth">Whether to give levels of grey, if the face has any. The advance is the same.</param>
    public abstract Glyph GlyphAt(int index, bool smooth = false);

    public bool Has(int codePoint) => IndexOf(codePoint) != 0;
}
