using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Threading.Channels;

namespace Oledd.Feed.Tests.Music.Support;

/// <summary>Plays oledd for one client: it shows each request, and has buttons that need no pins.</summary>
internal sealed class StandInDaemon : IDisposable
{
    private readonly Socket _listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly Channel<string> _requests = Channel.CreateUnbounded<string>();
    private readonly TaskCompletionSource _subscribed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private TextWriter? _writer;

    public StandInDaemon()
    {
        _listener.Bind(new UnixDomainSocketEndPoint(SocketPath));
        _listener.Listen();
        _ = Task.Run(ServeAsync);
    }

    public TemporaryFolder Folder { get; } = new();

    public string SocketPath => Folder.PathTo("oledd.sock");

    /// <summary>The changes up to this one. Each is NAME=VALUE, with nothing after the sign for a removal.</summary>
    public Task<List<string>> UntilAsync(string change) => UntilAsync(change.Equals);

    public async Task<List<string>> UntilAsync(Func<string, bool> isLast)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        List<string> seen = [];
        while (seen is [] || !isLast(seen[^1]))
        {
            seen.Add(await _requests.Reader.ReadAsync(patience.Token));
        }

        return seen;
    }

    public async Task PressAsync(string button, string gesture = "tapped")
    {
        await _subscribed.Task.WaitAsync(Eventually.Patience);
        var happened = new JsonObject { ["event"] = $"button.{gesture}", ["panel"] = "main", ["name"] = button };
        _writer!.WriteLine(new JsonObject { ["method"] = $"button.{gesture}", ["params"] = happened }.ToJsonString());
    }

    public void Dispose()
    {
        _listener.Dispose();
        Folder.Dispose();
    }

    private async Task ServeAsync()
    {
        using var stream = new NetworkStream(await _listener.AcceptAsync(), ownsSocket: true);
        using var reader = new StreamReader(stream);
        _writer = TextWriter.Synchronized(new StreamWriter(stream) { AutoFlush = true });
        while (await reader.ReadLineAsync() is { } line)
        {
            JsonNode request = JsonNode.Parse(line)!;
            _writer.WriteLine($$$"""{"id": {{{request["id"]}}}, "result": {}}""");
            if ((string?)request["method"] == "subscribe")
            {
                _subscribed.SetResult();
            }
            else
            {
                JsonNode change = request["params"]!;
                _requests.Writer.TryWrite($"{change["name"]}={change["value"]}"["music.".Length..]);
            }
        }
    }
}
