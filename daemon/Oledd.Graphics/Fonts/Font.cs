namespace Oledd.Graphics.Fonts;

/// <summary>A face, backed by its library's fallbacks. It has something to draw for every character.</summary>
public sealed class Font
{
    private readonly FontLibrary _library;
    private readonly GlyphBox _missingBox;
    private readonly Bitmap _missingPicture;

    internal Font(Face face, FontLibrary library)
    {
        Face = face;
        _library = library;
        int advance = Math.Max(4, face.TryFind('0', out Glyph digit) ? digit.Box.Advance : face.Ascent / 2);
        int height = Math.Max(3, face.Ascent * 7 / 8);
        _missingBox = GlyphBox.Checked(advance - 1, height, 0, height, advance);
        _missingPicture = new Bitmap(advance - 1, height);
        new Canvas(_missingPicture, _missingPicture.Bounds).Outline(_missingPicture.Bounds);
    }

    internal Face Face { get; }

    /// <summary>
    /// Null if a text can be laid out without reading a file, and otherwise the loading of the fallback fonts.
    /// </summary>
    public Task? PrepareFor(ReadOnlySpan<int> text)
    {
        // Layout adds spaces and dots of its own.
        bool isReady = _library.HasFallbacks || (HasGlyphs(text) && HasGlyphs([' ', '.']));
        return isReady ? null : _library.LoadFallbacksAsync();
    }

    internal Glyph Find(int codePoint) =>
        Face.TryFind(codePoint, out Glyph glyph) || _library.TryFindFallback(codePoint, out glyph)
            ? glyph
            : new Glyph(null, _missingBox, _missingPicture.Data);

    private bool HasGlyphs(ReadOnlySpan<int> text)
    {
        foreach (int codePoint in text)
        {
            if (codePoint != '\n' && !Face.TryFind(codePoint, out _))
            {
                return false;
            }
        }

        return true;
    }
}
