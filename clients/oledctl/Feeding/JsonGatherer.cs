using System.Runtime.InteropServices;
using System.Text.Json;

namespace Oledd.Control.Feeding;

/// <summary>Puts JSON objects and lists together from lines. One may span several, and several may share one.</summary>
internal sealed class JsonGatherer
{
    private static readonly JsonReaderOptions Options = new() { AllowMultipleValues = true };

    private readonly List<byte> _text = [];
    private JsonReaderState _state = new(Options);
    private int _scanned;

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
        _text.AddRange(line);
        _text.Add((byte)'\n');
        ReadOnlySpan<byte> text = CollectionsMarshal.AsSpan(_text);
        var reader = new Utf8JsonReader(text[_scanned..], isFinalBlock: false, _state);
        List<JsonElement> whole = [];
        int start = 0;
        while (reader.Read())
        {
            if (reader.CurrentDepth > 0 || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                continue;
            }

            if (reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                throw new JsonException("Only an object or a list may follow another.");
            }

            int end = _scanned + (int)reader.BytesConsumed;
            whole.Add(JsonElement.Parse(text[start..end]));
            start = end;
        }

        bool isUnfinished = text[start..].ContainsAnyExcept(" \t\n"u8);
        _scanned = isUnfinished ? _scanned + (int)reader.BytesConsumed - start : 0;
        _state = isUnfinished ? reader.CurrentState : new(Options);
        _text.RemoveRange(0, isUnfinished ? start : _text.Count);
        return whole;
    }
}
