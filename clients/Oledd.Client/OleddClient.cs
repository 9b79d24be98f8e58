using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Threading.Channels;
using Oledd.Client.Connection;
using Oledd.Protocol;

namespace Oledd.Client;

/// <summary>
/// A connection to oledd, for one panel. Any number of threads may share it. If the daemon restarts, the client
/// reconnects and restores its transient layers and values, its hold and its subscription.
/// </summary>
/// <remarks>
/// Calls throw <see cref="OleddException"/> when the daemon refuses and <see cref="OleddUnavailableException"/> when
/// it cannot be reached. With <c>wait</c>, a call returns only once its change is on the glass, or the panel is dark.
/// Cancelling stops the waiting; a request that was already sent is still carried out.
/// </remarks>
public sealed partial class OleddClient : IAsyncDisposable
{
    private readonly Channel<PanelEvent> _events =
        Channel.CreateBounded<PanelEvent>(
            new BoundedChannelOptions(1024) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly Link _link;

    private OleddClient(Socket socket, OleddOptions options)
    {
        _link = new Link(socket, options, json => _events.Writer.TryWrite(json.Deserialize(Json.PanelEvent)!));
        _link.Changed += () => ConnectionChanged?.Invoke(this, EventArgs.Empty);
    }

    /// <summary>Raised on a pool thread when the daemon goes away, and when it is back and all is restored.</summary>
    public event EventHandler? ConnectionChanged;

    /// <summary>False while the daemon is away.</summary>
    public bool IsConnected => _link.IsConnected;

    private static ProtocolJson Json => ProtocolJson.Default;

    /// <summary>Connects to the daemon.</summary>
    /// <exception cref="OleddUnavailableException">It is not running, or this user may not use it.</exception>
    public static async Task<OleddClient> ConnectAsync(OleddOptions? options = null, CancellationToken cancel = default)
    {
        options ??= new OleddOptions();
        (Socket socket, string path) = await Dialer.DialAsync(options, cancel).ConfigureAwait(false);
        return new OleddClient(socket, options with { Socket = Path.GetFullPath(path), WaitForDaemon = false });
    }

    /// <summary>
    /// Starts the given <see cref="EventNames"/>, by default all, in place of any earlier ones. Without
    /// <see cref="OleddOptions.Panel"/> they come from all panels.
    /// </summary>
    public Task SubscribeAsync(IEnumerable<string>? events = null, CancellationToken cancel = default)
    {
        // The daemon knows what "all" is. An older one would refuse a name that it lacks.
        return SendAsync("subscribe", Wire.Object(("events", Wire.List(events, name => name))), cancel);
    }

    /// <summary>
    /// The events subscribed to, until the client is disposed. Only the newest 1024 unread ones are kept.
    /// </summary>
    public IAsyncEnumerable<PanelEvent> ReadEventsAsync(CancellationToken cancel = default) =>
        _events.Reader.ReadAllAsync(cancel);

    /// <summary>Closes the connection, which removes its transient layers and values and ends its hold.</summary>
    public async ValueTask DisposeAsync()
    {
        await _link.DisposeAsync().ConfigureAwait(false);
        _events.Writer.TryComplete();
    }

    private Task<JsonElement> SendAsync(string method, JsonObject parameters, CancellationToken cancel) =>
        _link.CallAsync(new Request(method, parameters), cancel);

    private async Task<T> AskAsync<T>(
        string method, JsonObject parameters, JsonTypeInfo<T> type, CancellationToken cancel)
    {
        JsonElement result = await SendAsync(method, parameters, cancel).ConfigureAwait(false);
        return result.Deserialize(type)!;
    }

    private Task<ChangeResult> ChangeAsync(string method, JsonObject parameters, bool wait, CancellationToken cancel) =>
        ChangeAsync(new Request(method, parameters), wait, cancel);

    private async Task<ChangeResult> ChangeAsync(Request request, bool wait, CancellationToken cancel)
    {
        if (wait)
        {
            request.Parameters["wait"] = true;
        }

        return Wire.ReadChange(await _link.CallAsync(request, cancel).ConfigureAwait(false));
    }
}
