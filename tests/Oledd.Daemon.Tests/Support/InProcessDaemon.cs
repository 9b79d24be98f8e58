using System.Text;
using System.Text.Json.Nodes;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Sockets;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Support;

/// <summary>All of the daemon behind the socket, so that a test can be any user without being root.</summary>
internal sealed class InProcessDaemon : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Reloader _reloader;

    /// <param name="open">Gives the panels' outputs, by default real drivers.</param>
    public InProcessDaemon(
        string configuration = "", Func<PanelSettings, IOutput>? open = null, TimeProvider? time = null)
    {
        time ??= TimeProvider.System;
        var source = new ConfigurationSource(
            _folder.Write("oledd.conf", configuration),
            [
                $"daemon.socket={_folder.PathTo("socket")}",
                $"daemon.state-dir={_folder.Root}",
                $"daemon.layers-dir={_folder.Root}",
            ]);
        Displays = new DisplaySet(open ?? (hardware => new PanelDriver(hardware, time)), time, Log);
        _reloader = new Reloader(source, source.Load(), Displays, Log);
        _reloader.StartAsync(insist: true).GetAwaiter().GetResult();
        Dispatcher = new Dispatcher(Displays, _reloader, time, Log);
    }

    public RecordingLog Log { get; } = new();

    public DisplaySet Displays { get; }

    public Dispatcher Dispatcher { get; }

    /// <summary>What the bug log must hold in the end.</summary>
    public string[] ExpectedBugs { get; set; } = [];

    public static Caller User(uint id) => new(id, _ => { });

    public Task ReloadAsync(string configuration)
    {
        _folder.Write("oledd.conf", configuration);
        return _reloader.ReloadAsync();
    }

    public Task<JsonNode?> SendAsync(Caller caller, byte[] line) => Task.Factory.StartNew(
        () => Send(caller, line), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public JsonNode? Send(Caller caller, byte[] line)
    {
        using var reply = new OutgoingLine();
        try
        {
            using UserLock held = Dispatcher.LockUser(caller);
            foreach (Reply answer in JsonRpc.Answer(line, Dispatcher, caller, held))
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
        Assert.Equal(ExpectedBugs, Displays.Bugs.Lines);
    }
}
