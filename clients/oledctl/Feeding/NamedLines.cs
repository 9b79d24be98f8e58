using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>Lines that name their values: NAME=VALUE, JSON, and the "TOPIC PAYLOAD" of mosquitto_sub -v.</summary>
internal sealed partial class NamedLines(string prefix, IUpdates updates) : LineFormat(updates)
{
    // What mosquitto_sub -v prints for an empty message, which is how MQTT deletes a retained one.
    private const string NoPayload = "(null)";

    private Document? _open;

    // The rest of broken JSON is passed over, or its inner objects would be published under wrong names.
    private bool _isInBrokenJson;

    protected override void Take(ReadOnlySpan<byte> line)
    {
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
           | (?= [^"={\[]* / | [^:=\t\ ]+ \ * [=\t{\[] )
             (?<name> [^"={\[]{1,128} ) [=\t\ ] \ *
             (?<json> \{ \ * (?: ["}] .* )?
                    | \[ (?: \ * -? (?: 0 | [1-9][0-9]* ) (?: \.[0-9]+ )? (?: [eE][-+]?[0-9]+ )?
                             \ * (?: , | (?=\]) ) )* \] )
        )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Json();

    [GeneratedRegex("""^(?<name>[^"=]*)=(?<value>.*)$""")]
    private static partial Regex Pair();

    /// <summary>
    /// A topic ends at a tab, or else at the first blank. Then only its slash tells it from an error message.
    /// </summary>
    [GeneratedRegex("""^(?:(?<name>[^\t"/:=]*(?:/[^\t"=]*)?)\t|(?<name>[^ "/:=]*/[^ "=]*[^ ":=]) )(?<value>.*)$""")]
    private static partial Regex Message();

    private void Start(ReadOnlySpan<byte> line)
    {
        string whole = Encoding.UTF8.GetString(line);
        string text = whole.Trim();
        if (!Utf8.IsValid(line))
        {
            Skip(LineNumber, $"not UTF-8: {Quote(line)}");
        }
        else if (Json().Match(text) is { Success: true } json)
        {
            (string name, string start) = (json.Groups["name"].Value.Trim(), json.Groups["json"].Value);
            var document = new Document(JsonValues.NameOf(name), LineNumber, Quote(line), IsPretty: start.Length == 1);
            TryContinue(document, Encoding.UTF8.GetBytes(start));
        }
        else if (Message().Match(whole.TrimStart().TrimEnd(' ')) is { Success: true } message)
        {
            string payload = message.Groups["value"].Value.Trim();
            Put(LineNumber, NameIn(message, isTopic: true), payload is "" or NoPayload ? null : Contents.In(payload));
        }
        else if (Pair().Match(text) is { Success: true } pair)
        {
            bool isTopic = pair.Groups["name"].Value.Contains('/');
            Put(LineNumber, NameIn(pair, isTopic), Contents.In(pair.Groups["value"].Value.TrimStart()));
        }
        else if (text.Length > 0)
        {
            Skip(LineNumber, $"neither NAME=VALUE nor JSON: {Quote(line)}");
        }
    }

    /// <summary>A topic is made fit for a name. Any other name has to be right as it is.</summary>
    private string NameIn(Match match, bool isTopic) => match.Groups["name"].Value.Trim() switch
    {
        "" => "",
        string topic when isTopic => prefix + JsonValues.NameOf(topic),
        string name => prefix + name,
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
            List<(string Name, PublishedValue? Value)> values =
                [.. document.Json.Add(line).SelectMany(json => JsonValues.In(json, document.Path))];
            values.ForEach(entry => Put(document.Line, (prefix + entry.Name).TrimEnd('.'), entry.Value));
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

    /// <param name="Path">What its values' names start with.</param>
    /// <param name="IsPretty">Whether its first line has only the opening bracket.</param>
    private sealed record Document(string Path, long Line, string QuotedStart, bool IsPretty)
    {
        public JsonGatherer Json { get; } = new();
    }
}
