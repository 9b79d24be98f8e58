using System.Text;
using System.Text.RegularExpressions;

namespace Oledd.Control.Feeding;

/// <summary>Assignments as a shell writes them. Nothing in them is expanded or run.</summary>
internal static partial class ShellLine
{
    /// <summary>Whether it starts with a word such as "export", and so can only be meant for a shell.</summary>
    public static bool IsDeclaration(string line) => Keyword().IsMatch(line);

    /// <summary>Whether the line ends inside quotes.</summary>
    public static bool IsUnfinished(string line) => OpenQuote().IsMatch(line);

    /// <summary>Takes the end off "NAME=1; export NAME;", which is how ssh-agent prints.</summary>
    public static string WithoutExport(string line) => ExportAfter().Replace(line, "${assignment}");

    /// <summary>Null if the line is anything but assignments, and perhaps a comment.</summary>
    public static List<(string Name, string Text)>? Read(string line)
    {
        Match match = Assignments().Match(Keyword().Replace(line, ""));
        IEnumerable<string> names = match.Groups["name"].Captures.Select(name => name.Value);
        IEnumerable<string> texts = match.Groups["word"].Captures.Select(word => Piece().Replace(word.Value, Unquote));
        return match.Success ? [.. names.Zip(texts)] : null;
    }

    private static string Unquote(Match piece) => piece.Value switch
    {
        ['\'', .. string text, _] => text,
        ['"', .. string text, _] => EscapeInQuotes().Replace(text, "$1"),
        ['$', _, .. string text, _] => EscapesOfC().Replace(text, Unescape),
        string escaped => escaped[1..],
    };

    /// <summary>Outside a UTF-8 locale, bash writes each byte of a letter in octal.</summary>
    private static string Unescape(Match escape) => escape.Value[1] switch
    {
        _ when escape.Groups["octal"].Captures is { Count: > 0 } bytes =>
            Encoding.UTF8.GetString([.. bytes.Select(digits => (byte)Convert.ToInt32(digits.Value, 8))]),
        'n' => "\n",
        'r' => "\r",
        't' => "\t",
        'e' or 'E' => "\e",
        '\\' or '\'' or '"' => escape.Value[1..],
        _ => escape.Value,
    };

    /// <summary>Before a tab and a bare word, "export" is a value's name, as a solar meter has it.</summary>
    [GeneratedRegex(@"^(?:export|readonly|declare|typeset)(?: +-[-a-zA-Z]+)*(?:[ \t]+(?=[\w.-]+=)| +(?=[\w.-]+$))")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"^(?<assignment>(?<name>\w+)=.*); ?export \k<name>;?$")]
    private static partial Regex ExportAfter();

    /// <summary>A word is quoted or bare but not both, or the apostrophes of a title would be quotes.</summary>
    [GeneratedRegex(
        """
        ^(?: [\w.-]+
           | (?> (?<name> [^\s="']+ ) (?: \ +=\ * | = (?: \ + (?=["']) )? )
                 (?<word> (?: \\. )* (?: (?: '[^']*' | "(?:[^"\\]|\\.)*" | \$'(?:[^'\\]|\\.)*' ) (?: \\. )* )+
                        | (?: [^\s"'\\;()] | \\. )* )
                 (?: ;?\s+ | ;?$ ) )+
             (?: \#.* )?
        )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Assignments();

    [GeneratedRegex("""'[^']*'|"(?:[^"\\]|\\.)*"|\$'(?:[^'\\]|\\.)*'|\\.""", RegexOptions.Singleline)]
    private static partial Regex Piece();

    /// <summary>The apostrophe in 48.3'C opens nothing.</summary>
    [GeneratedRegex(
        """^(?>(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^"'\\#])*)(?<![\w.])["']""", RegexOptions.Singleline)]
    private static partial Regex OpenQuote();

    [GeneratedRegex("""\\(?:([$`"\\])|\n)""")]
    private static partial Regex EscapeInQuotes();

    [GeneratedRegex(@"(?:\\(?<octal>[0-7]{1,3}))+|\\.")]
    private static partial Regex EscapesOfC();
}
