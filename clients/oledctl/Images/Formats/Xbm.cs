using System.Globalization;
using System.Text;

namespace Oledd.Control.Images.Formats;

/// <summary>X bitmaps, which are C source. As in u8g2 and Pillow, a set bit is lit.</summary>
internal static class Xbm
{
    private const int LongestFile = 8 << 20;

    private static readonly char[] Separators = [' ', '\t', '\r', '\n', ','];

    public static bool Matches(ReadOnlySpan<byte> file) =>
        file[..Math.Min(file.Length, 4096)].IndexOf("#define"u8) >= 0;

    public static GrayImage Decode(byte[] file)
    {
        if (file.Length > LongestFile)
        {
            throw new InvalidDataException($"too large: the limit for XBM is {LongestFile >> 20} MiB");
        }

        string[] parts = WithoutComments(Encoding.Latin1.GetString(file)).Split(['{', '}'], 3);
        string[] header = Words(parts[0]);
        GrayImage image = GrayImage.Blank(Defined(header, "width"), Defined(header, "height"));

        // The older X10 form is an array of 16-bit words.
        int bitsInWord = header.Contains("short") ? 16 : 8;
        int wordsInRow = (image.Width + bitsInWord - 1) / bitsInWord;
        int[] words = parts.Length == 3 ? Array.ConvertAll(Words(parts[1]), Number) : [];
        if (words.Length < wordsInRow * image.Height)
        {
            throw Damage.CutShort();
        }

        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                int bit = (words[y * wordsInRow + x / bitsInWord] >> (x % bitsInWord)) & 1;
                image.SetOpaque(y * image.Width + x, (byte)(bit * 255));
            }
        }

        return image;
    }

    private static string[] Words(string text) => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    private static int Defined(string[] header, string suffix)
    {
        for (int index = 0; index + 2 < header.Length; index++)
        {
            if (header[index] == "#define" && header[index + 1].EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            {
                return Number(header[index + 2]);
            }
        }

        throw Damage.Of($"it defines no {suffix}");
    }

    private static int Number(string word)
    {
        bool hex = word.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        NumberStyles style = hex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return int.TryParse(word.AsSpan(hex ? 2 : 0), style, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw Damage.Of("a number is wrong");
    }

    private static string WithoutComments(ReadOnlySpan<char> source)
    {
        var code = new StringBuilder();
        while (source.IndexOf('/') is >= 0 and int slash)
        {
            code.Append(source[..slash]).Append(' ');
            source = source[(slash + 1)..];
            string closer = source is ['*', ..] ? "*/" : "\n";
            int end = source.IndexOf(closer);
            source = end < 0 ? [] : source[(end + closer.Length)..];
        }

        return code.Append(source).ToString();
    }
}
