using System.Buffers;
using System.Globalization;

namespace Oledd.Graphics.Fonts;

/// <summary>Reads Adobe's Glyph Bitmap Distribution Format, from within its first line.</summary>
internal sealed class BdfReader(FontStream file) : IDisposable
{
    private const string End = "ENDFONT";

    private readonly FaceBuilder _face = new();
    private readonly char[] _buffer = new char[256];
    private int _lineNumber;

    private string? _registry;
    private string? _encoding;
    private Charset? _charset;
    private int? _ascent;
    private int? _descent;
    private GlyphBox _bounds;

    private int _codePoint = -1;
    private int? _advance;
    private GlyphBox _box;

    // Many icon fonts lack their last line, so a file may end after any whole glyph.
    private bool _mayEnd;

    public BitmapFace Read()
    {
        try
        {
            for (ReadOnlySpan<char> line = NextLine(); line is not End; line = NextLine())
            {
                Interpret(NextWord(ref line), line);
            }
        }
        catch (FontException failure)
        {
            throw new FontException($"line {_lineNumber}: {failure.Message}");
        }

        return _face.Build(_ascent ?? _bounds.Ascent, _descent ?? Math.Max(0, _bounds.Height - _bounds.Ascent));
    }

    public void Dispose() => _charset?.Dispose();

    private void Interpret(ReadOnlySpan<char> keyword, ReadOnlySpan<char> rest)
    {
        switch (keyword)
        {
            case "CHARSET_REGISTRY":
                _registry = rest.Trim('"').ToString();
                break;
            case "CHARSET_ENCODING":
                _encoding = rest.Trim('"').ToString();
                break;
            case "FONT_ASCENT":
                _ascent = NextNumber(ref rest);
                break;
            case "FONT_DESCENT":
                _descent = NextNumber(ref rest);
                break;
            case "FONTBOUNDINGBOX" when rest is not ['"', ..]: // some editors repeat it as a property
                _box = _bounds = ParseBox(rest);
                break;
            case "ENCODING":
                _codePoint = NextNumber(ref rest);
                break;
            case "DWIDTH":
                _advance = NextNumber(ref rest);
                break;
            case "BBX":
                _box = ParseBox(rest);
                break;
            case "STARTCHAR" or "ENDCHAR":
                _mayEnd = keyword is "ENDCHAR";
                break;
            case "BITMAP":
                ReadGlyph();
                break;
        }
    }

    private void ReadGlyph()
    {
        var box = GlyphBox.Checked(_box.Width, _box.Height, _box.Left, _box.Ascent, _advance ?? _bounds.Width);
        int handle = _face.Add(box, out Span<byte> rows);
        for (; !rows.IsEmpty; rows = rows[box.Stride..])
        {
            ReadOnlySpan<char> digits = NextLine();
            if (digits.Length < box.Stride * 2
                || Convert.FromHexString(digits[..(box.Stride * 2)], rows, out _, out _) != OperationStatus.Done)
            {
                throw new FontException("a row of a glyph is missing or not hexadecimal");
            }
        }

        _charset ??= new Charset(_registry, _encoding);
        _face.Map(_charset.CodePointOf(_codePoint), handle);
        _codePoint = -1;
    }

    /// <summary>Only comments and notices are longer than the buffer, and their ends are dropped.</summary>
    private ReadOnlySpan<char> NextLine()
    {
        _lineNumber++;
        int length = 0;
        int next;
        while ((next = file.Next()) is not ('\n' or -1))
        {
            if (length < _buffer.Length)
            {
                _buffer[length++] = (char)next;
            }
        }

        if (next < 0 && length == 0)
        {
            return _mayEnd ? End : throw FontStream.CutShort();
        }

        return _buffer.AsSpan(0, length).Trim();
    }

    private static GlyphBox ParseBox(ReadOnlySpan<char> text)
    {
        (int width, int height) = (NextNumber(ref text), NextNumber(ref text));
        (int left, int bottom) = (NextNumber(ref text), NextNumber(ref text));
        return GlyphBox.Checked(width, height, left, bottom + height, advance: 0);
    }

    private static int NextNumber(ref ReadOnlySpan<char> text) =>
        int.TryParse(NextWord(ref text), CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new FontException("a number is missing");

    private static ReadOnlySpan<char> NextWord(scoped ref ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> word = text.IndexOfAny(' ', '\t') is >= 0 and int end ? text[..end] : text;
        text = text[word.Length..].TrimStart();
        return word;
    }
}
