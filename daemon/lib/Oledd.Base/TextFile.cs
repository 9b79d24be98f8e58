using System.Text;
using System.Text.Unicode;

namespace Oledd.Base;

/// <summary>Decodes text files as editors save them.</summary>
public static class TextFile
{
    // Replaces bytes of a code page that cannot be identified.
    private const char Undecodable = '\uFFFD';

    // What Windows has at 80 to 9F, where Latin-1 has control characters.
    private const string WindowsExtras = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

    /// <summary>Takes UTF-8, UTF-16 with or without a byte-order mark, and Latin-1. Lines then end in LF.</summary>
    public static string Decode(byte[] bytes) =>
        DecodeVerbatim(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Like <see cref="Decode"/>, but keeps carriage returns.</summary>
    public static string DecodeVerbatim(byte[] bytes)
    {
        // These files all start with an ASCII character, so a zero byte beside it gives UTF-16 away.
        string text = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ => DecodeMixed(bytes),
        };
        return text.TrimStart('\uFEFF');
    }

    /// <summary>Decides for each run of bytes beyond ASCII, so that one Latin-1 comment spoils no UTF-8.</summary>
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            int length = Ascii.IsValid(bytes[0])
                ? bytes.IndexOfAnyExceptInRange<byte>(0, 0x7F)
                : bytes.IndexOfAnyInRange<byte>(0, 0x7F);
            ReadOnlySpan<byte> run = length < 0 ? bytes : bytes[..length];
            bytes = bytes[run.Length..];
            if (Utf8.IsValid(run))
            {
                text.Append(Encoding.UTF8.GetString(run));
                continue;
            }

            // Western words have hardly three accented letters in a row; Cyrillic and Asian ones have little else.
            foreach (byte code in run)
            {
                char western = code < 0xA0 ? WindowsExtras[code - 0x80] : (char)code;
                text.Append(run.Length < 3 ? western : Undecodable);
            }
        }

        return text.ToString();
    }
}
