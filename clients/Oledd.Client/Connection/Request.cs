using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Oledd.Protocol;

namespace Oledd.Client.Connection;

/// <summary>A method and its parameters.</summary>
internal sealed record Request(string Method, JsonObject Parameters)
{
    private const int LongestMessage = 1 << 20;

    // The default encoder would spell each '+' of base64 with six characters.
    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>
    /// Whether carrying it out twice is the same as once, so that it may be sent again after a lost reply.
    /// </summary>
    public bool IsRepeatable { get; init; } = true;

    /// <summary>Whether the reply comes only once the panel has taken a picture.</summary>
    public bool WaitsForPanel =>
        Method is "sync" or "screenshot" || Parameters["wait"]?.GetValueKind() == JsonValueKind.True;

    /// <summary>Names the panel in it, if one is given.</summary>
    public Request For(string? panel)
    {
        if (panel is not null)
        {
            Parameters["panel"] = panel;
        }

        return this;
    }

    public ReadOnlyMemory<byte> ToLine(long id)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line, Compact))
        {
            json.WriteStartObject();
            json.WriteString("jsonrpc", "2.0");
            json.WriteNumber("id", id);
            json.WriteString("method", Method);
            json.WritePropertyName("params");
            Parameters.WriteTo(json);
            json.WriteEndObject();
        }

        line.Write("\n"u8);
        return line.WrittenCount <= LongestMessage
            ? line.WrittenMemory
            : throw new OleddException(
                ErrorCode.LimitExceeded, $"the message has {line.WrittenCount} bytes; the limit on its size is 1 MiB");
    }
}
