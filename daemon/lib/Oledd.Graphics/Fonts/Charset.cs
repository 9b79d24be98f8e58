using System.Buffers.Binary;
using Oledd.Base.Native;

namespace Oledd.Graphics.Fonts;

/// <summary>Turns the numbers that an X11 font gives its glyphs into code points, with the C library's iconv.</summary>
internal sealed unsafe class Charset : IDisposable
{
    private const nint None = -1;

    private readonly bool _isUnicode;
    private readonly nint _converter = None;

    public Charset(string? registry, string? encoding)
    {
        string family = registry?.Split('.')[0].ToUpperInvariant() ?? "UNICODE";
        _isUnicode = family is "ISO10646" or "ISO10646-1" or "UNICODE"
            || (family, encoding) is ("ISO8859", null or "1");
        string? name = (family, encoding) switch
        {
            ("ISO8859", _) => $"ISO-8859-{encoding}",
            ("KOI8", _) => $"KOI8-{encoding}",
            ("MICROSOFT" or "IBM", _) => encoding,
            ("RAWIN", "R") => "CP1251",
            ("TIS620", _) => "TIS-620",
            ("GB2312", _) => "EUC-CN",
            ("JISX0201", _) => "SHIFT_JIS",
            ("JISX0208", _) => "EUC-JP",
            ("KSC5601", _) => "EUC-KR",
            _ => null,
        };
        if (!_isUnicode && name is not null)
        {
            _converter = Libc.IconvOpen("UTF-32LE", name);
        }
    }

    /// <summary>ASCII is trusted in any font. What has no known code point keeps its own number.</summary>
    public int CodePointOf(int number) =>
        _isUnicode || number < 128 ? number : Convert(number) ?? BitmapFace.OwnNumbers + number;

    public void Dispose()
    {
        if (_converter != None)
        {
            _ = Libc.IconvClose(_converter);
        }
    }

    private int? Convert(int number)
    {
        if (_converter == None || number > ushort.MaxValue)
        {
            return null;
        }

        // EUC is a font's two-byte number with the high bit of each byte set.
        byte* pair = stackalloc byte[2];
        BinaryPrimitives.WriteUInt16BigEndian(new Span<byte>(pair, 2), (ushort)(number | 0x8080));
        nuint length = number > byte.MaxValue ? 2u : 1u;
        byte* input = pair + 2 - length;
        int codePoint;
        int* output = &codePoint;
        nuint room = sizeof(int);
        return Libc.Iconv(_converter, &input, &length, &output, &room) == 0 && room == 0 ? codePoint : null;
    }
}
