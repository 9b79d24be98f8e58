using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>
/// Lines that name their values: NAME=VALUE, a shell's assignments, "key: value", JSON, and the "TOPIC PAYLOAD" of
/// mosquitto_sub -v.
/// </summary>
internal sealed partial class NamedLines(string prefix, IUpdates updates) : LineFormat(updates)
{
    // What mosquitto_sub -v prints for an empty message, which is how MQTT deletes a retained one.
    private const string NoPayload = "(null)";

    private const int LongestDeclaration = 1 << 14;

    // The keys with no value of their own that the next "key: value" may be indented under, the innermost on top.
    private readonly Stack<(int Indent, string Name)> _headings = new();
    private Document? _open;

    // A shell's declaration whose quotes are still open.
    private (long Line, string Text)? _declaration;

    // The rest of broken JSON is passed over, or its inner objects would be published under wrong names.
    private bool _isInBrokenJson;

    protected override void Take(ReadOnlySpan<byte> line)
    {
        if (line.Contains((byte)'\e'))
        {
            line = Encoding.Latin1.GetBytes(Colour().Replace(Encoding.Latin1.GetString(line), ""));
        }

        if (_declaration is (long first, string start))
        {
            Declare(first, $"{start}\n{Encoding.UTF8.GetString(line)}");
            return;
        }

        // JSON that was meant to be on one line, and was cut short, must not swallow the next.
        if (_open is { IsPretty: false } && line is [(byte)'{', ..])
        {
            Finish();
        }

        if (_open is null || !TryContinue(_open, line))
        {
            _isInBrokenJson &= line is [] or [(byte)' ' or (byte)'\t' or (byte)'}' or (byte)']', ..];
            if (!_isInBrokenJson)
            {
                Start(line);
            }
        }
    }

    protected override void TakeTooLong(ReadOnlySpan<byte> start)
    {
        Skip(LineNumber, $"longer than {LongestLine >> 20} MiB: {Quote(start)}");
        (_isInBrokenJson, _open) = (_open is not null, null);
    }

    /// <summary>curl prints no line break after the JSON that it fetched.</summary>
    protected override bool IsWhole(ReadOnlySpan<byte> start) =>
        _open is null ? start is [(byte)'{', .., (byte)'}'] && JsonGatherer.IsWhole(start) : start is [(byte)'}'];

    protected override void Finish()
    {
        if (_open is not null)
        {
            Skip(_open.Line, $"the JSON does not end: {_open.QuotedStart}");
            _open = null;
        }

        if (_declaration is (long line, string text))
        {
            Skip(line, $"the quotes do not end: {SafeText.Quote(text)}");
            _declaration = null;
        }
    }

    private static string Quote(ReadOnlySpan<byte> line) =>
        SafeText.Quote(Encoding.UTF8.GetString(line[..Math.Min(line.Length, 256)]));

    /// <summary>
    /// An object or list, alone or after a name or topic. There, brackets may also be text, as in "state=[...]".
    /// Only a topic may have blanks and colons, or "Error code [404]" would be a value.
    /// </summary>
    [GeneratedRegex(
        """
        ^(?: (?<json> [{\[] .* )
           | (?= (?! [^/]* :\ ) [^"={\[]* / | [^:=\t\ ]+ \ * [=\t{\[] )
             (?<name> [^"={\[]{1,128} ) [=\t\ ] \ *
             (?<json> \{ \ * (?: ["}] .* )?
                    | \[ (?: \ * -? (?: (?: 0 | [1-9][0-9]* ) (?: \.[0-9]+ )? (?: [eE][-+]?[0-9]+ )?
                                      | null | NaN | nan | Infinity | inf )
                             \ * (?: , | (?=\]) ) )* \] )
        )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Json();

    [GeneratedRegex("""^(?<name>[^"=]*)=(?<value>.*)$""")]
    private static partial Regex Pair();

    /// <summary>Without a blank after the colon, it must not look like a time, an address or a URL.</summary>
    [GeneratedRegex(
        """
        ^(?: (?<name> \w [^"=:/\t{\[]{0,127} ) \t* : (?: \s+ (?<value> .* ) )?
           | (?<name> \p{L} [\w.-]{0,127} ) : (?<value> [^:/\\]+ )
        )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex KeyAndValue();

    /// <summary>A comma is left alone if the JSON before it was taken before its line ended.</summary>
    [GeneratedRegex(@"^(?:#|//(?:\s|$)|/\*.*\*/$|---$|,$)")]
    private static partial Regex Comment();

    /// <summary>After anything but a number it needs a blank and no digit, or "Mambo # 5" would be cut.</summary>
    [GeneratedRegex(@"^(?>\s*)(?:(?:(?<value>\S+)\s+|(?<=\s))#(?:\s+[^\s\d]|\s*$)|(?<value>-?[0-9.]+)\s+#[\s\p{L}])")]
    private static partial Regex CommentAfterWord();

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Colour();

    /// <summary>As in vcgencmd's "frequency(48)" and /proc/meminfo's "Active(anon)".</summary>
    [GeneratedRegex(@"(?<=\w)\((\w+)\)$")]
    private static partial Regex Argument();

    /// <summary>
    /// A topic ends at a tab, or else at the first blank. Then only its slash tells it from an error message.
    /// </summary>
    [GeneratedRegex("""^(?:(?<name>[^\t"/:=]*(?:/[^\t"=]*)?)\t|(?<name>[^ "/:=]*/[^ "=]*[^ ":=]) )(?<value>.*)$""")]
    private static partial Regex Message();

    /// <summary>As in "I/O errors: 0", which may be a key and its value, or a topic and its message.</summary>
    [GeneratedRegex(@"^[^\s/]*/[^\s/]* \p{Ll}+: ")]
    private static partial Regex KeyWithSlash();

    private static HashSet<string> Keys(IEnumerable<string> names) =>
        [.. names.Select(name => name.TrimEnd('.')).Where(ValueName.IsValid).Take(PublishedValue.MostChanges + 1)];

    private void Start(ReadOnlySpan<byte> line)
    {
        string whole = ShellLine.WithoutExport(Encoding.UTF8.GetString(line));
        string text = whole.Trim();
        if (text.Length == 0 || Comment().IsMatch(text))
        {
            return;
        }

        if (!Utf8.IsValid(line))
        {
            Skip(LineNumber, $"not UTF-8: {Quote(line)}");
        }
        else if (ShellLine.IsDeclaration(text))
        {
            Declare(LineNumber, whole.TrimStart());
        }
        else if (Json().Match(text) is { Success: true } json)
        {
            (string name, string start) = (json.Groups["name"].Value.Trim(), json.Groups["json"].Value);
            var document = new Document(JsonValues.NameOf(name), LineNumber, Quote(line), IsPretty: start.Length == 1)
            {
                IsOneKey = !name.Contains('/') && text.AsSpan(0, json.Groups["json"].Index).Contains('='),
            };
            TryContinue(document, Encoding.UTF8.GetBytes(start));
        }
        else if (KeyAndValue().Match(text) is { Success: true } field)
        {
            TakeField(field, indent: whole.Length - whole.TrimStart().Length);
        }
        else if (Message().Match(whole.TrimStart().TrimEnd(' ')) is { Success: true } message)
        {
            TakeMessage(message);
        }
        else if (Pair().Match(text) is { Success: true } pair)
        {
            TakePair(pair);
        }
        else
        {
            Skip(LineNumber, $"neither NAME=VALUE nor JSON: {Quote(line)}");
        }
    }

    private void TakeMessage(Match message)
    {
        (string name, string payload) = (NameIn(message, isTopic: true), message.Groups["value"].Value.Trim());
        if (KeyWithSlash().IsMatch(message.Value))
        {
            Warn(LineNumber, $"a slash before the first blank makes it an MQTT topic: {SafeText.Quote(message.Value)}");
        }

        // As in MQTT itself, an empty message leaves the topics under its own alone.
        Put(LineNumber, [(name, payload is "" or NoPayload ? null : Contents.In(payload))], []);
    }

    private void TakePair(Match pair)
    {
        bool isTopic = pair.Groups["name"].Value.Contains('/');
        string value = pair.Groups["value"].Value.TrimStart();
        bool isQuoted = value is ['"' or '\'', ..] or ['$', '\'', ..];
        if (isQuoted && !isTopic && ShellLine.Read(pair.Value) is { } assignments)
        {
            assignments.ForEach(entry => Put(LineNumber, prefix + entry.Name, Contents.Of(entry.Text)));
            return;
        }

        if (value is ['"', ..] && ShellLine.IsUnfinished(value))
        {
            Warn(LineNumber, $"the quotes do not end on this line, so they stay: {SafeText.Quote(pair.Value)}");
        }

        Put(LineNumber, NameIn(pair, isTopic), Unquoted(pair.Groups["value"].Value));
    }

    private PublishedValue Unquoted(string value)
    {
        if (CommentAfterWord().Match(value) is { Success: true } commented)
        {
            return Contents.In(commented.Groups["value"].Value);
        }

        if (value.Contains(" # ", StringComparison.Ordinal))
        {
            Warn(LineNumber, $"the # is kept as text; quotes would show where the value ends: {SafeText.Quote(value)}");
        }

        return Contents.In(value.TrimStart());
    }

    private void Declare(long line, string text)
    {
        _declaration = null;
        if (ShellLine.Read(text) is { } assignments)
        {
            assignments.ForEach(entry => Put(line, prefix + entry.Name, Contents.Of(entry.Text)));
        }
        else if (text.Length < LongestDeclaration && ShellLine.IsUnfinished(text))
        {
            _declaration = (line, text);
        }
        else
        {
            Skip(line, $"not a plain assignment: {SafeText.Quote(text)}");
        }
    }

    private void TakeField(Match field, int indent)
    {
        while (_headings.TryPeek(out (int Indent, string) inner) && inner.Indent >= indent)
        {
            _headings.Pop();
        }

        string key = JsonValues.NameOf(Argument().Replace(field.Groups["name"].Value.Trim(), ".$1"));
        string name = _headings.TryPeek(out (int, string Name) heading) ? $"{heading.Name}.{key}" : prefix + key;
        string value = field.Groups["value"].Value;
        if (value.Length == 0 && name.Length <= ValueName.LongestName)
        {
            _headings.Push((indent, name));
        }

        var quoted = value is ['"' or '\'', ..] ? ShellLine.Read($"key={value}") : null;
        Put(LineNumber, name, quoted is [(_, string text)] ? Contents.Of(text) : Unquoted(value));
    }

    /// <summary>A topic is made fit for a name. Any other name has to be right as it is.</summary>
    private string NameIn(Match match, bool isTopic) => match.Groups["name"].Value.Trim() switch
    {
        "" => "",
        string topic when isTopic => prefix + JsonValues.NameOf(topic),
        string name => prefix + Argument().Replace(name, ".$1"),
    };

    /// <summary>Returns false if the line does not belong to the document, which is then given up.</summary>
    private bool TryContinue(Document document, ReadOnlySpan<byte> line)
    {
        string? problem = document.Json.Length + line.Length > LongestLine
            ? $"JSON longer than {LongestLine >> 20} MiB"
            : Publish(document, line);
        if (problem is not null)
        {
            bool spansLines = LineNumber > document.Line;
            string where = spansLines ? $"{document.QuotedStart}, up to line {LineNumber}: " : "";
            Skip(document.Line, $"{problem}: {where}{Quote(line)}");
            _isInBrokenJson = spansLines;
        }

        _open = problem is null && document.Json.Length > 0 ? document : null;
        return problem is null;
    }

    /// <summary>Publishes all of the JSON that ends in the line, or returns why it publishes none.</summary>
    private string? Publish(Document document, ReadOnlySpan<byte> line)
    {
        try
        {
            document.Json.Add(line).ForEach(json => Publish(document, json));
            return null;
        }
        catch (JsonException mistake)
        {
            // The reader's own position counts from the document's start, and from 0.
            return $"bad JSON ({mistake.Message.Split(" LineNumber:")[0].TrimEnd('.')})";
        }
        catch (InvalidOperationException)
        {
            return "a string in the JSON is not Unicode";
        }
    }

    private void Publish(Document document, JsonElement json)
    {
        string start = document.Path == "" ? prefix : $"{prefix}{document.Path}.";
        IEnumerable<(string, PublishedValue?)> values = JsonValues.In(json, document.Path)
            .Select(entry => (Name: (prefix + entry.Name).TrimEnd('.'), entry.Value))

            // An empty list that has no name only takes the place of an earlier one.
            .Where(entry => entry is not ("", { Numbers: [] }))
            .Take(PublishedValue.MostChanges + 1);
        Put(document.Line, [.. values], Keys(document.IsOneKey ? [start] : JsonValues.KeysOf(json, start)));
    }

    /// <param name="Path">What its values' names start with.</param>
    /// <param name="IsPretty">Whether its first line has only the opening bracket.</param>
    private sealed record Document(string Path, long Line, string QuotedStart, bool IsPretty)
    {
        public JsonGatherer Json { get; } = new();

        /// <summary>Whether it is all that its name holds, as in NAME={...}. A topic may send only some keys.</summary>
        public bool IsOneKey { get; init; }
    }
}
