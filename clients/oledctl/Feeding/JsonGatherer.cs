using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Oledd.Control.Feeding;

/// <summary>
/// Puts JSON objects and lists together from lines. One may span several, and several may share one. They may have
/// comments and trailing commas, and a number that is not finite reads as null.
/// </summary>
internal sealed partial class JsonGatherer
{
    private static readonly JsonReaderOptions Options =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly List<byte> _text = [];
    private JsonReaderState _state = new(Options);
    private int _scanned;
    private bool _isOpen;

    /// <summary>How many bytes of an unfinished one it holds.</summary>
    public int Length => _text.Count;

    public static bool IsWhole(ReadOnlySpan<byte> line)
    {
        var json = new JsonGatherer();
        try
        {
            return json.Add(line).Count > 0 && json.Length == 0;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Returns those that end in the line.</summary>
    /// <exception cref="JsonException">The gatherer is of no further use.</exception>
    public List<JsonElement> Add(ReadOnlySpan<byte> line)
    {
        _text.AddRange(WithOnlyFiniteNumbers(line));
        _text.Add((byte)'\n');
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(_text);
        List<JsonElement> whole = [];
        while (Scan(rest) is > 0 and int length)
        {
            var reader = new Utf8JsonReader(rest[..length], Options);
            whole.Add(JsonElement.ParseValue(ref reader));
            rest = rest[length..].TrimStart(" \t,"u8);
        }

        bool isUnfinished = _isOpen || rest[_scanned..].ContainsAnyExcept(" \t\n"u8);
        _text.RemoveRange(0, isUnfinished ? _text.Count - rest.Length : _text.Count);
        (_state, _scanned) = isUnfinished ? (_state, _scanned) : (new(Options), 0);
        return whole;
    }

    private static ReadOnlySpan<byte> WithOnlyFiniteNumbers(ReadOnlySpan<byte> line)
    {
        if (!line.ContainsAny("NnI"u8))
        {
            return line;
        }

        // Latin-1 gives every byte back as it was.
        return Encoding.Latin1.GetBytes(StringOrNotFinite().Replace(
            Encoding.Latin1.GetString(line), match => match.ValueSpan[0] == '"' ? match.Value : "null"));
    }

    /// <summary>Python writes NaN and Infinity, and C's printf nan and inf.</summary>
    [GeneratedRegex(
        """ "(?>(?:[^"\\]+|\\.)*)"? | [-+]?\b(?:NaN|nan|Infinity|inf)\b """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex StringOrNotFinite();

    /// <summary>Returns the length of the first object or list in the text, or 0 if it has not ended yet.</summary>
    private int Scan(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text[_scanned..], isFinalBlock: false, _state);
        while (reader.Read())
        {
            _isOpen = reader.CurrentDepth > 0
                || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
            if (_isOpen)
            {
                continue;
            }

            if (reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                throw new JsonException("Only an object or a list may follow another.");
            }

            int length = _scanned + (int)reader.BytesConsumed;
            (_state, _scanned) = (new(Options), 0);
            return length;
        }

        (_state, _scanned) = (reader.CurrentState, _scanned + (int)reader.BytesConsumed);
        return 0;
    }
}
