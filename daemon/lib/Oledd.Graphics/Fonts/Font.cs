using System.Text;
using Oledd.Graphics.Fonts.Native;
using Oledd.Graphics.Text;

namespace Oledd.Graphics.Fonts;

/// <summary>A face, backed by its library's fallbacks. It has something to draw for every character.</summary>
public sealed class Font
{
    private const int CodePoints = 0x110000;

    private readonly FontLibrary _library;

    internal Font(Face face, FontLibrary library, bool isBuiltIn = false)
    {
        (Face, _library) = (face, library);
        File = face switch
        {
            ScalableFace scalable => new LoadedFile(scalable.File, ScalableFile.Bytes),
            BitmapFace bitmaps when !isBuiltIn => new LoadedFile(bitmaps, bitmaps.Bytes),
            _ => null,
        };
        int advance = face.Has('0') ? face.GlyphAt(face.IndexOf('0')).Box.Advance : face.Ascent / 2;
        Missing = new MissingFace(Rendering.HollowBox(advance, face.Ascent * 7 / 8));
    }

    /// <summary>In order, the first character for each of its own glyphs that shows something by itself.</summary>
    public IEnumerable<Rune> Characters => Enumerable.Range(0, CodePoints)
        .Where(code => Rune.IsValid(code) && Has(code) && !Rune.IsControl(new Rune(code)) && !Accents.IsMark(code))
        .DistinctBy(Face.IndexOf)
        .Where(code => Face.GlyphAt(Face.IndexOf(code)).HasInk)
        .Select(code => new Rune(code));

    /// <summary>What it keeps in memory, which is equal for all sizes of a font. Null for a built-in one.</summary>
    public LoadedFile? File { get; }

    internal Face Face { get; }

    /// <summary>The font for the spaces and dots that layout adds. An icon font loads no fallback for them.</summary>
    internal Font ForPunctuation => Has(' ') && Has('.') ? this : _library.BuiltIn(FontLibrary.DefaultName);

    /// <summary>Draws a box for any character.</summary>
    internal Face Missing { get; }

    /// <summary>Whether it has a character without fallbacks.</summary>
    public bool Has(int codePoint) => Face.Has(codePoint);

    /// <summary>
    /// Null if a text can be laid out without reading a file, and otherwise the loading of the next font or library
    /// that it needs. It reports what is not installed.
    /// </summary>
    public Task? PrepareFor(ReadOnlySpan<int> text)
    {
        foreach (int codePoint in text)
        {
            if (!Face.Has(codePoint) && !Printable.IsInvisible(codePoint) && PrepareFallback(codePoint) is { } loading)
            {
                return loading;
            }
        }

        if (!Bidi.IsNeededBy(text))
        {
            return null;
        }

        Task? loadingLibrary = FriBidi.IsInstalled.Start();
        if (loadingLibrary is null && !FriBidi.IsInstalled.Value)
        {
            _library.Wants.Report(Wants.FriBidi);
        }

        return loadingLibrary;
    }

    /// <summary>The first face that has a character. It waits for fallbacks that are not prepared.</summary>
    internal Face FaceOf(int codePoint)
    {
        if (Face.Has(codePoint))
        {
            return Face;
        }

        foreach (Fallback fallback in _library.Fallbacks)
        {
            if (fallback.Beside(Face) is { } face && face.Has(codePoint))
            {
                return face;
            }
        }

        return Missing;
    }

    private Task? PrepareFallback(int codePoint)
    {
        foreach (Fallback fallback in _library.Fallbacks)
        {
            Task? loading = fallback.Prepare();
            if (loading is not null || fallback.Beside(Face)?.Has(codePoint) == true)
            {
                return loading;
            }
        }

        // A mark that no font has is left out, so it shows no box.
        if (!Accents.IsMark(codePoint))
        {
            _library.Wants.Report(Wants.FontFor(codePoint));
        }

        return null;
    }

    private sealed class MissingFace(Rendering box) : Face(0, 0)
    {
        public override int IndexOf(int codePoint) => 1;

        public override Glyph GlyphAt(int index, bool smooth = false) => box.Glyph;
    }
}

/// <summary>A font file in memory.</summary>
public sealed record LoadedFile(object Content, long Bytes);
