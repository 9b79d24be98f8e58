using System.Text.Json;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Sockets;

/// <summary>Speaks JSON-RPC 2.0 for one caller: a line comes in, and its reply, if it has one, is written.</summary>
internal sealed class RpcSession(Dispatcher dispatcher, Caller caller, OutgoingLine reply)
{
    private const int LargestBatch = 32;

    public async Task AnswerAsync(ReadOnlyMemory<byte> line)
    {
        if (line.Span.Trim(" \t\r"u8).IsEmpty)
        {
            return;
        }

        try
        {
            using JsonDocument message = MessageLimits.Parse(line);
            if (message.RootElement.ValueKind != JsonValueKind.Array || message.RootElement.GetArrayLength() == 0)
            {
                await AnswerAsync(message.RootElement, inBatch: false);
                return;
            }

            if (message.RootElement.GetArrayLength() > LargestBatch)
            {
                throw RefusalException.OverLimit("requests in a batch", LargestBatch);
            }

            foreach (JsonElement request in message.RootElement.EnumerateArray())
            {
                await AnswerAsync(request, inBatch: true);
                await Task.Yield();
            }
        }
        catch (RefusalException refusal)
        {
            reply.WriteError(id: default, refusal);
        }
    }

    private async ValueTask AnswerAsync(JsonElement request, bool inBatch)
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
            outcome = new RefusalException(ErrorCode.InvalidRequest, $"not a JSON-RPC request: {wrong.Message}", wrong.Field);
        }
        catch (RefusalException refusal)
        {
            outcome = refusal;
        }

        if (wantsReply)
        {
            Write(id, outcome, inBatch);
        }
    }

    private void Write(JsonElement id, object outcome, bool inBatch)
    {
        if (inBatch)
        {
            reply.StartBatch();
        }

        if (outcome is RefusalException refusal)
        {
            reply.WriteError(id, refusal);
        }
        else
        {
            reply.WriteResult(id, outcome);
        }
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
        _ => throw new RefusalException(ErrorCode.InvalidParams, envelope.Mistyped("params", "an object").Message, "params"),
    };
}
