using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>Builds one outgoing line of JSON-RPC.</summary>
internal sealed class OutgoingLine : IDisposable
{
    // This is no HTML, so quotes and accents may stay readable. Control characters are still escaped.
    private static readonly JsonWriterOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Utf8JsonWriter _json;
    private ArrayBufferWriter<byte> _bytes = new();

    public OutgoingLine() => _json = new Utf8JsonWriter(_bytes, Readable);

    public int Capacity => _bytes.Capacity;

    public bool IsEmpty => _bytes.WrittenCount + _json.BytesPending == 0;

    /// <summary>The replies to a batch become the entries of one list.</summary>
    public void WriteReply(Reply reply)
    {
        if (reply.InBatch && IsEmpty)
        {
            _json.WriteStartArray();
        }

        StartMessage();
        _json.WritePropertyName("id");
        bool hasId = reply.Id.ValueKind != JsonValueKind.Undefined;
        _json.WriteRawValue(hasId ? JsonMarshal.GetRawUtf8Value(reply.Id) : "null"u8);
        if (reply.Outcome is RefusalException refusal)
        {
            WriteError(refusal);
        }
        else
        {
            _json.WritePropertyName("result");
            JsonSerializer.Serialize(_json, reply.Outcome, reply.Outcome.GetType(), ProtocolJson.Default);
        }

        _json.WriteEndObject();
    }

    public void WriteEvent(PanelEvent happened)
    {
        StartMessage();
        _json.WriteString("method", happened.Event);
        _json.WritePropertyName("params");
        JsonSerializer.Serialize(_json, happened, ProtocolJson.Default.PanelEvent);
        _json.WriteEndObject();
    }

    /// <summary>The finished line, valid until <see cref="Clear"/>.</summary>
    public ReadOnlyMemory<byte> EndLine()
    {
        if (_json.CurrentDepth > 0)
        {
            _json.WriteEndArray();
        }

        _json.Flush();
        _bytes.Write("\n"u8);
        return _bytes.WrittenMemory;
    }

    public void Clear()
    {
        _bytes = _bytes.Capacity > BufferBudget.Free ? new ArrayBufferWriter<byte>() : _bytes;
        _bytes.ResetWrittenCount();
        _json.Reset(_bytes);
    }

    public void Dispose() => _json.Dispose();

    private void StartMessage()
    {
        _json.WriteStartObject();
        _json.WriteString("jsonrpc", "2.0");
    }

    private void WriteError(RefusalException refusal)
    {
        _json.WriteStartObject("error");
        _json.WriteNumber("code", (int)refusal.Code);
        _json.WriteString("message", refusal.Message);
        if (!string.IsNullOrEmpty(refusal.Field))
        {
            _json.WriteStartObject("data");
            _json.WriteString("field", refusal.Field);
            _json.WriteEndObject();
        }

        _json.WriteEndObject();
    }
}
