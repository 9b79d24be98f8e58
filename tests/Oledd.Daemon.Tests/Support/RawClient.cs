using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Daemon.Tests.Support;

/// <summary>A socket client that shares no code with the daemon or the client library.</summary>
internal sealed class RawClient : IDisposable
{
    private readonly StreamReader _lines;
    private readonly Queue<JsonNode> _events = [];

    public RawClient(DaemonProcess daemon)
    {
        Socket.Connect(new UnixDomainSocketEndPoint(daemon.SocketPath));
        Socket.ReceiveTimeout = Socket.SendTimeout = (int)Eventually.Patience.TotalMilliseconds;
        _lines = new StreamReader(new NetworkStream(Socket, ownsSocket: true));
    }

    public Socket Socket { get; } = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    public static string Request(string method, string parameters = "{}") =>
        $$"""{"jsonrpc":"2.0","id":1,"method":"{{method}}","params":{{parameters.ReplaceLineEndings(" ")}}}""";

    public void Send(string text) => Socket.Send(Encoding.UTF8.GetBytes(text));

    /// <summary>Null once the daemon has closed the connection.</summary>
    public JsonNode? Receive() => _lines.ReadLine() is { } line ? JsonNode.Parse(line) : null;

    /// <summary>The whole reply.</summary>
    public JsonNode Try(string method, string parameters = "{}")
    {
        Send(Request(method, parameters) + "\n");
        JsonNode message;
        while ((message = Receive()!)["method"] is not null)
        {
            _events.Enqueue(message);
        }

        return message;
    }

    public JsonNode Call(string method, string parameters = "{}")
    {
        JsonNode reply = Try(method, parameters);
        return reply["result"] ?? throw new InvalidOperationException(reply.ToJsonString());
    }

    public JsonNode NextEvent() => (_events.TryDequeue(out JsonNode? queued) ? queued : Receive()!)["params"]!;

    public string[] LayerNames(string parameters = "{}") =>
        [.. Call("layer.list", parameters)["layers"]!.AsArray().Select(layer => (string)layer!["name"]!)];

    public Bitmap Screenshot(string parameters = "{}")
    {
        JsonNode shot = Call("screenshot", parameters);
        return RawPixels.Decode(
            RawFormat.Mono,
            Convert.FromBase64String((string)shot["data"]!),
            (int)shot["width"]!,
            (int)shot["height"]!);
    }

    /// <summary>The top left corner of the glass, as rows of text.</summary>
    public string Corner(int width, int height)
    {
        var corner = new Bitmap(width, height);
        corner.Draw(Screenshot(), 0, 0);
        return corner.ToRows();
    }

    public void Dispose() => _lines.Dispose();
}
