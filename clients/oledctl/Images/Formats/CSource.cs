using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Oledd.Control.Images.Formats;

/// <summary>Finds the arrays of numbers in C source, and the sizes that it mentions.</summary>
internal sealed partial class CSource
{
    // Each of these bounds the work that a hostile file can cause.
    private const int LongestFile = 8 << 20;
    private const int MostItems = 256;
    private const int LongestPreamble = 1024;

    private const string Separators = " \t\r\n,";

    private readonly string _text;
    private readonly string _code;

    public CSource(byte[] file)
    {
        if (file.Length > LongestFile)
        {
            throw new InvalidDataException($"too large: the limit for XBM and C arrays is {LongestFile >> 20} MiB");
        }

        _text = Encoding.Latin1.GetString(file.AsSpan(file is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0));

        // Blanking keeps positions the same in the text and the code.
        _code = CommentOrString().Replace(_text, match => new string(' ', match.Length));
        Widths = Constants(WidthConstant());
        Heights = Constants(HeightConstant());
    }

    /// <summary>Such as ("logo_", 8) for logo_width.</summary>
    public (string Prefix, int Value)[] Widths { get; }

    public (string Prefix, int Value)[] Heights { get; }

    public static bool Matches(ReadOnlySpan<byte> file) =>
        Telltale().IsMatch(Encoding.Latin1.GetString(file[..Math.Min(file.Length, 65536)]));

    public bool Mentions(string word) => _text.Contains(word, StringComparison.OrdinalIgnoreCase);

    public List<NumberArray> Arrays()
    {
        List<NumberArray> arrays = [];
        if (!_code.Contains('{', StringComparison.Ordinal))
        {
            // The "plain bytes" of image2cpp have no declaration.
            Add(0, 0, _code.Length);
        }

        int from = 0;
        while (arrays.Count < MostItems && _code.IndexOf('}', from) is >= 0 and int close)
        {
            if (_code.AsSpan(from..close).LastIndexOf('{') is >= 0 and int open)
            {
                Add(from, from + open + 1, close);
            }

            from = close + 1;
        }

        return arrays;

        void Add(int earliest, int start, int end)
        {
            if (Numbers(_code.AsSpan(start..end)) is [_, ..] values)
            {
                int first = start + _code.AsSpan(start..end).IndexOfAnyExcept(Separators);
                Range preamble = Math.Max(earliest, first - LongestPreamble)..first;
                string declaration = _code[preamble].Split(';')[^1];
                bool isBinary = _code.AsSpan(first) is ['B', ..] or ['0', 'b' or 'B', ..];
                string name = ArrayName().Match(declaration).Groups[1].Value;
                arrays.Add(new NumberArray(name, BitsOf(declaration), isBinary, SizesIn(_text[preamble]), values));
            }
        }
    }

    private static int BitsOf(string declaration) => WideType().Match(declaration).Value switch
    {
        "" => 8,
        "short" or "uint16_t" => 16,
        _ => 32,
    };

    private static MentionedSize[] SizesIn(string preamble) =>
    [
        .. SizeInWords().Matches(preamble).Reverse().Select(match => new MentionedSize(
            Number(match.Groups[1].ValueSpan) ?? 0, Number(match.Groups[2].ValueSpan) ?? 0, match.Groups[3].Success)),
    ];

    /// <summary>Null if it holds anything but numbers, as a function's body does.</summary>
    private static List<int>? Numbers(ReadOnlySpan<char> body)
    {
        List<int> numbers = [];
        foreach (Range word in body.SplitAny(Separators))
        {
            if (Number(body[word]) is int number)
            {
                numbers.Add(number);
            }
            else if (!body[word].IsEmpty)
            {
                return null;
            }
        }

        return numbers;
    }

    private static int? Number(ReadOnlySpan<char> word)
    {
        (int prefix, NumberStyles style) = word switch
        {
            ['0', 'x' or 'X', ..] => (2, NumberStyles.AllowHexSpecifier),
            ['0', 'b' or 'B', ..] => (2, NumberStyles.AllowBinarySpecifier),
            ['B', ..] => (1, NumberStyles.AllowBinarySpecifier),
            _ => (0, NumberStyles.None),
        };
        return int.TryParse(word[prefix..].TrimEnd("uUlL"), style, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;
    }

    private (string, int)[] Constants(Regex pattern) =>
    [
        .. pattern.Matches(_code).Take(MostItems)
            .Select(match => (match.Groups[1].Value, Number(match.Groups[2].ValueSpan) ?? 0)),
    ];

    [GeneratedRegex(@"#define|PROGMEM|\b(?:0[xX][0-9a-fA-F]{1,8}|(?:0b|B)[01]{8}) ?,|\] ?= ?\{")]
    private static partial Regex Telltale();

    [GeneratedRegex("""//[^\n]*|/\*.*?(?:\*/|\z)|"[^"\n]*"?""", RegexOptions.Singleline)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"(?<![^\s])([^\s]{0,255}?)(?:[wW]idth|WIDTH|_[wW])(?>[\s=(]+)([0-9]\w*)")]
    private static partial Regex WidthConstant();

    [GeneratedRegex(@"(?<![^\s])([^\s]{0,255}?)(?:[hH]eight|HEIGHT|_[hH])(?>[\s=(]+)([0-9]\w*)")]
    private static partial Regex HeightConstant();

    [GeneratedRegex(@"(?<![^\s*])([^\s*\[]+)\s*\[")]
    private static partial Regex ArrayName();

    [GeneratedRegex(@"\b(?:short|uint16_t|long|uint32_t)\b")]
    private static partial Regex WideType();

    [GeneratedRegex(@"(?<![0-9])([1-9][0-9]{0,4}) ?[xX] ?([1-9][0-9]{0,4})(px)?")]
    private static partial Regex SizeInWords();
}

/// <param name="Sizes">What the name and the comments before it say, nearest first.</param>
internal sealed record NumberArray(string Name, int Bits, bool IsBinary, MentionedSize[] Sizes, List<int> Values);

/// <param name="IsImage2Cpp">Written as that program does: 128x64px.</param>
internal sealed record MentionedSize(int Width, int Height, bool IsImage2Cpp);
