using System.Text.Json;
using System.Text.Unicode;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Operations;

/// <summary>What one request may be, on either API.</summary>
internal static class MessageLimits
{
    public const int Bytes = 1 << 20;
    public const int Nesting = 32;

    // A parsed document takes 12 bytes a token, six times what "1,1,1" takes on the wire.
    public const int Tokens = 1 << 15;

    public static RefusalException TooLarge() => RefusalException.OverLimit("bytes in a message (message size)", Bytes);

    public static RefusalException TooDeep() => RefusalException.OverLimit("levels of nesting in a message", Nesting);

    /// <exception cref="RefusalException">It is not JSON, or is over a limit.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> message)
    {
        if (!Utf8.IsValid(message.Span))
        {
            throw new RefusalException(ErrorCode.ParseError, "the message is not UTF-8");
        }

        try
        {
            // Reading twice is only worth it for a message that is long enough to be costly, or that is refused.
            if (message.Length > Tokens)
            {
                Measure(message.Span);
            }

            return JsonDocument.Parse(message, new JsonDocumentOptions { MaxDepth = Nesting });
        }
        catch (JsonException wrong)
        {
            Measure(message.Span);
            throw new RefusalException(ErrorCode.ParseError, $"the message is not JSON: {wrong.Message}");
        }
    }

    /// <summary>Refuses a message that passes a limit before it ends or stops being JSON.</summary>
    private static void Measure(ReadOnlySpan<byte> message)
    {
        var reader = new Utf8JsonReader(message);
        try
        {
            for (int tokens = 1; reader.Read(); tokens++)
            {
                bool opens = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
                if (opens && reader.CurrentDepth == Nesting)
                {
                    throw TooDeep();
                }

                if (tokens > Tokens)
                {
                    throw RefusalException.OverLimit("names and values in a message", Tokens);
                }
            }
        }
        catch (JsonException)
        {
            // Parsing reports it.
        }
    }
}
