using System.Text;
using System.Text.Json.Nodes;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Sockets;

namespace Oledd.Daemon.Tests.Support;

/// <summary>All of the daemon behind the socket, so that a test can be any user without being root.</summary>
internal sealed class InProcessDaemon : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();

    public InProcessDaemon(string configuration = "")
    {
        var source = new ConfigurationSource(
            _folder.Write("oledd.conf", configuration),
            [
                $"daemon.socket={_folder.PathTo("socket")}",
                $"daemon.state-dir={_folder.Root}",
                $"daemon.layers-dir={_folder.Root}",
            ]);
        var loaded = new LoadedConfiguration(source.Load());
        Displays = new DisplaySet(TimeProvider.System, Log);
        Displays.Start(loaded, insist: true);
        Dispatcher = new Dispatcher(
            Displays, new Reloader(source, loaded.Settings, Displays, Log), TimeProvider.System, Log);
    }

    public RecordingLog Log { get; } = new();

    public DisplaySet Displays { get; }

    public Dispatcher Dispatcher { get; }

    public static Caller User(uint id) => new(id, _ => { });

    public Task<JsonNode?> SendAsync(Caller caller, byte[] line) => Task.Factory.StartNew(
        () => Send(caller, line), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public JsonNode? Send(Caller caller, byte[] line)
    {
        using var reply = new OutgoingLine();
        try
        {
            using Turn turn = Dispatcher.TakeTurn(caller);
            foreach (Reply answer in JsonRpc.Answer(line, Dispatcher, turn))
            {
                reply.WriteReply(answer);
            }
        }
        catch (RefusalException wholeLine)
        {
            reply.WriteReply(new Reply(Id: default, wholeLine));
        }

        return reply.IsEmpty ? null : JsonNode.Parse(reply.EndLine().Span);
    }

    /// <summary>The whole reply.</summary>
    public async Task<JsonNode> CallAsync(Caller caller, string method, string parameters = "{}") =>
        (await SendAsync(caller, Encoding.UTF8.GetBytes(RawClient.Request(method, parameters))))!;

    /// <summary>"code message", or null if the call succeeded.</summary>
    public async Task<string?> RefusalAsync(Caller caller, string method, string parameters = "{}") =>
        (await CallAsync(caller, method, parameters))["error"] is { } error
            ? $"{error["code"]} {error["message"]}"
            : null;

    public async ValueTask DisposeAsync()
    {
        await Displays.DisposeAsync();
        _folder.Dispose();
    }
}
