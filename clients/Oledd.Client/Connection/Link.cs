using System.Net.Sockets;
using System.Text.Json;
using Oledd.Client.Restoring;

namespace Oledd.Client.Connection;

/// <summary>
/// Keeps a connection to the daemon: when one ends, it makes the next and restores what the last one held.
/// </summary>
internal sealed class Link : IAsyncDisposable
{
    private static readonly TimeSpan StatusTimeout = TimeSpan.FromSeconds(2);

    private readonly OleddOptions _options;
    private readonly Action<JsonElement> _notified;
    private readonly ConnectionState _state;
    private readonly CancellationTokenSource _closing = new();
    private readonly Task _keeping;
    private volatile TaskCompletionSource<RpcConnection> _current = NewPromise();

    /// <param name="socket">The first connection.</param>
    /// <param name="options">With the path of that socket, so that reconnecting never finds another daemon.</param>
    /// <param name="notified">Given the parameters of each event.</param>
    public Link(Socket socket, OleddOptions options, Action<JsonElement> notified)
    {
        _options = options;
        _notified = notified;
        _state = new ConnectionState(options.Time);
        _keeping = KeepAsync(new RpcConnection(socket, _state.Record, notified));
    }

    public event Action? Changed;

    public bool IsConnected => _current.Task is { IsCompletedSuccessfully: true, Result.IsOpen: true };

    public async Task<JsonElement> CallAsync(Request request, CancellationToken cancel)
    {
        ObjectDisposedException.ThrowIf(_closing.IsCancellationRequested, typeof(OleddClient));
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task<JsonElement> reply = SendAsync(request.For(_options.Panel), abandoned.Token);
        try
        {
            for (BusProgress? before = null; ;)
            {
                try
                {
                    return await reply.WaitAsync(_options.Timeout, _options.Time, cancel).ConfigureAwait(false);
                }
                catch (TimeoutException failure)
                {
                    // A bus with a low share can take longer over one picture than any sensible timeout.
                    BusProgress? bus = request.WaitsForPanel ? await AskBusAsync(cancel).ConfigureAwait(false) : null;
                    if (!reply.IsCompleted && (bus is null || (bus == before && !bus.IsResting)))
                    {
                        string cause = bus is not null ? "answers, but sends nothing to its panel"
                            : IsConnected ? "does not answer"
                            : "went away and has not come back";
                        throw new OleddUnavailableException($"oledd at {_options.Socket} {cause}", failure);
                    }

                    before = bus;
                }
            }
        }
        finally
        {
            // If the request has not been sent yet, it never will be.
            await abandoned.CancelAsync().ConfigureAwait(false);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _closing.Cancel();
        await _keeping.ConfigureAwait(false);
    }

    private static TaskCompletionSource<RpcConnection> NewPromise() =>
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task<JsonElement> SendAsync(Request request, CancellationToken cancel)
    {
        for (int attempt = 1; ; attempt++)
        {
            RpcConnection connection = await OpenConnectionAsync(cancel).ConfigureAwait(false);
            if (_state.NeedsStatus(request))
            {
                // Not awaited, so that requests keep the order in which they were made.
                _ = AskStatusAsync(connection, cancel);
            }

            if (await connection.CallAsync(request, cancel).ConfigureAwait(false) is { } result)
            {
                return result;
            }

            if (!request.IsRepeatable || attempt == 2)
            {
                throw new OleddUnavailableException($"oledd at {_options.Socket} went away before it replied");
            }
        }
    }

    /// <summary>Asks on a connection of its own, since the first is held up. Null if the daemon doesn't say.</summary>
    private async Task<BusProgress?> AskBusAsync(CancellationToken cancel)
    {
        try
        {
            OleddOptions once = _options with { Timeout = TimeSpan.Zero };
            (Socket socket, _) = await Dialer.DialAsync(once, cancel).ConfigureAwait(false);
            using var connection = new RpcConnection(socket, (_, _) => { }, _ => { });
            JsonElement? status = await connection.CallAsync(new Request("status", []).For(_options.Panel), cancel)
                .WaitAsync(StatusTimeout, _options.Time, cancel).ConfigureAwait(false);
            return status is { } known ? BusProgress.From(known) : null;
        }
        catch (Exception failure) when (failure is TimeoutException or OleddUnavailableException or OleddException)
        {
            return null;
        }
    }

    /// <summary>The state records the result. Whatever makes this fail makes the request after it fail too.</summary>
    private async Task AskStatusAsync(RpcConnection connection, CancellationToken cancel)
    {
        Task status = connection.CallAsync(new Request("status", []).For(_options.Panel), cancel);
        await status.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<RpcConnection> OpenConnectionAsync(CancellationToken cancel)
    {
        while (true)
        {
            RpcConnection connection = await _current.Task.WaitAsync(cancel).ConfigureAwait(false);
            if (connection.IsOpen || connection.WasRefused)
            {
                return connection;
            }

            // It has just ended, and KeepAsync is about to replace it.
            await Task.Yield();
        }
    }

    private async Task KeepAsync(RpcConnection connection)
    {
        try
        {
            while (true)
            {
                using (connection)
                {
                    _current.SetResult(connection);
                    Announce();
                    await connection.Closed.WaitAsync(_closing.Token).ConfigureAwait(false);
                }

                Announce();
                if (connection.WasRefused)
                {
                    // Meanwhile calls get the daemon's reason, such as too many connections.
                    await Task.Delay(TimeSpan.FromSeconds(1), _options.Time, _closing.Token).ConfigureAwait(false);
                }

                _current = NewPromise();
                connection = await ReconnectAsync().ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException)
        {
            var disposed = new ObjectDisposedException(nameof(OleddClient));
            if (!_current.TrySetException(disposed))
            {
                _current = NewPromise();
                _current.SetException(disposed);
            }
        }
    }

    // On another thread, so that a handler which blocks on a call cannot hold up the reconnection it needs.
    private void Announce()
    {
        if (Changed is { } changed)
        {
            ThreadPool.QueueUserWorkItem(_ => changed());
        }
    }

    private async Task<RpcConnection> ReconnectAsync()
    {
        for (int attempt = 1; ; attempt = Math.Min(attempt + 1, 10))
        {
            await Task.Delay(Dialer.RetryPause * attempt, _options.Time, _closing.Token).ConfigureAwait(false);
            try
            {
                (Socket socket, _) = await Dialer.DialAsync(_options, _closing.Token).ConfigureAwait(false);
                return await RestoreAsync(socket).ConfigureAwait(false);
            }
            catch (OleddUnavailableException)
            {
                // Not back yet.
            }
        }
    }

    private async Task<RpcConnection> RestoreAsync(Socket socket)
    {
        bool restored = false;
        var connection = new RpcConnection(socket, RecordOnceRestored, _notified);
        using CancellationTokenRegistration hangUp = _closing.Token.Register(connection.Dispose);
        foreach (Request request in _state.Replay())
        {
            try
            {
                await connection.CallAsync(request.For(_options.Panel), CancellationToken.None).ConfigureAwait(false);
            }
            catch (OleddException)
            {
                // Another user took the name, say, or the panel is another size now. The rest is still worth having.
            }
        }

        restored = true;
        return connection;

        void RecordOnceRestored(Request request, JsonElement result)
        {
            if (restored)
            {
                _state.Record(request, result);
            }
        }
    }

    private sealed record BusProgress(long Bytes, bool IsResting)
    {
        public static BusProgress From(JsonElement status) => new(
            status.GetProperty("counters").GetProperty("bytes").GetInt64(),
            status.TryGetProperty("bus_resting", out JsonElement resting) && resting.GetBoolean());
    }
}
