using System.Text.Json;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Sockets;

/// <summary>The answer to one request.</summary>
/// <param name="Id">Undefined if the request's could not be read.</param>
/// <param name="Outcome">One of the protocol's results, or a refusal.</param>
internal readonly record struct Reply(JsonElement Id, object Outcome, bool InBatch = false);

/// <summary>Reads JSON-RPC 2.0 requests, and passes them to the dispatcher.</summary>
internal static class JsonRpc
{
    private const int LargestBatch = 32;

    /// <summary>Carries out a line's requests. Each reply is valid until the next is asked for.</summary>
    /// <exception cref="RefusalException">The line as a whole is refused, before any reply.</exception>
    public static IEnumerable<Reply> Answer(
        ReadOnlyMemory<byte> line, Dispatcher dispatcher, Caller caller, UserLock held)
    {
        if (line.Span.Trim(" \t\r"u8).IsEmpty)
        {
            yield break;
        }

        using JsonDocument message = MessageLimits.Parse(line);
        JsonElement root = message.RootElement;
        int batchSize = root.ValueKind == JsonValueKind.Array ? root.GetArrayLength() : 0;
        if (batchSize > LargestBatch)
        {
            throw RefusalException.OverLimit("requests in a batch", LargestBatch);
        }

        for (int index = 0; index < Math.Max(batchSize, 1); index++)
        {
            if (CarryOut(batchSize == 0 ? root : root[index], dispatcher, caller, held) is { } reply)
            {
                yield return reply with { InBatch = batchSize > 0 };
            }
        }
    }

    /// <summary>Null for a request without an id.</summary>
    private static Reply? CarryOut(JsonElement request, Dispatcher dispatcher, Caller caller, UserLock held)
    {
        JsonElement id = default;
        bool wantsReply = true;
        object outcome;
        try
        {
            var envelope = new Fields(request);
            id = IdOf(envelope);
            string method = MethodOf(envelope);
            wantsReply = envelope.Has("id");
            outcome = dispatcher.Execute(caller, held, method, ParametersOf(envelope));
        }
        catch (FieldException wrong)
        {
            outcome = new RefusalException(
                ErrorCode.InvalidRequest, $"not a JSON-RPC request: {wrong.Message}", wrong.Field);
        }
        catch (RefusalException refusal)
        {
            outcome = refusal;
        }

        return wantsReply ? new Reply(id, outcome) : null;
    }

    private static JsonElement IdOf(Fields envelope) => envelope.Raw("id") switch
    {
        null => default,
        { ValueKind: JsonValueKind.String or JsonValueKind.Number } id => id,
        _ => throw envelope.Mistyped("id", "a number or a string"),
    };

    private static string MethodOf(Fields envelope)
    {
        if (envelope.Text("jsonrpc", LayerLimits.NameLength) != "2.0")
        {
            throw envelope.Error("jsonrpc", "must be \"2.0\"");
        }

        return envelope.Text("method", LayerLimits.NameLength) ?? throw envelope.Missing("method");
    }

    private static JsonElement ParametersOf(Fields envelope) => envelope.Raw("params") switch
    {
        null => default,
        { ValueKind: JsonValueKind.Object } parameters => parameters,

        // Some libraries send this for no parameters.
        { ValueKind: JsonValueKind.Array } list when list.GetArrayLength() == 0 => default,
        _ => throw new RefusalException(
            ErrorCode.InvalidParams, envelope.Mistyped("params", "an object").Message, "params"),
    };
}
