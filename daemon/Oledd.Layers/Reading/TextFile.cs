using System.Text;
using System.Text.Unicode;

namespace Oledd.Layers.Reading;

/// <summary>Decodes text files as editors save them.</summary>
public static class TextFile
{
    /// <summary>Takes UTF-8, UTF-16 with or without a byte-order mark, and Latin-1. Lines then end in LF.</summary>
    public static string Decode(byte[] bytes)
    {
        using var stream = new MemoryStream(bytes);
        using var reader = new StreamReader(stream, Guess(bytes), detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    // These files all start with an ASCII character, so a zero byte beside it gives UTF-16 away.
    private static Encoding Guess(byte[] bytes) => bytes switch
    {
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
    };
}
