using System.Text.Json;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Sockets;

/// <summary>Speaks JSON-RPC 2.0 for one caller.</summary>
internal sealed class RpcSession(Dispatcher dispatcher, Caller caller)
{
    private const int LargestBatch = 32;

    // A longer line takes milliseconds to parse and carry out, so the thread pool does that instead of the loop.
    private const int LongLine = 32 << 10;

    /// <summary>Carries out a line's requests. Each reply is valid until the next is asked for.</summary>
    /// <exception cref="RefusalException">The line as a whole is refused, before any reply.</exception>
    public async IAsyncEnumerable<Reply> AnswerAsync(ReadOnlyMemory<byte> line)
    {
        if (line.Span.Trim(" \t\r"u8).IsEmpty)
        {
            yield break;
        }

        bool isLong = line.Length > LongLine;
        using JsonDocument message = isLong
            ? await Task.Run(() => MessageLimits.Parse(line))
            : MessageLimits.Parse(line);
        JsonElement root = message.RootElement;
        int batchSize = root.ValueKind == JsonValueKind.Array ? root.GetArrayLength() : 0;
        if (batchSize > LargestBatch)
        {
            throw RefusalException.OverLimit("requests in a batch", LargestBatch);
        }

        for (int index = 0; index < Math.Max(batchSize, 1); index++)
        {
            JsonElement request = batchSize == 0 ? root : root[index];
            if (await (isLong ? Task.Run(() => CarryOutAsync(request)) : CarryOutAsync(request)) is { } reply)
            {
                yield return reply with { InBatch = batchSize > 0 };
            }

            if (batchSize > 0)
            {
                await Task.Yield();
            }
        }
    }

    /// <summary>Null for a request without an id.</summary>
    private async Task<Reply?> CarryOutAsync(JsonElement request)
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
            outcome = await dispatcher.ExecuteAsync(caller, method, ParametersOf(envelope));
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
