using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text.Json;
using Oledd.Protocol;

namespace Oledd.Client.Connection;

/// <summary>JSON-RPC on one socket, for as long as that lasts.</summary>
internal sealed class RpcConnection : IDisposable
{
    private readonly NetworkStream _stream;
    private readonly Action<Request, JsonElement> _accepted;
    private readonly Action<JsonElement> _notified;
    private readonly SemaphoreSlim _writing = new(1);
    private readonly ConcurrentDictionary<long, Call> _pending = [];
    private long _lastId;
    private volatile bool _ended;
    private volatile OleddException? _refusal;

    /// <param name="socket">A connected socket, which this now owns.</param>
    /// <param name="accepted">Told of each request that the daemon carried out, in its order, with the result.</param>
    /// <param name="notified">Given the parameters of each event.</param>
    public RpcConnection(Socket socket, Action<Request, JsonElement> accepted, Action<JsonElement> notified)
    {
        _stream = new NetworkStream(socket, ownsSocket: true);
        _accepted = accepted;
        _notified = notified;
        Closed = ReadAsync();
    }

    /// <summary>Completes, without an exception, once the connection has ended.</summary>
    public Task Closed { get; }

    public bool IsOpen => !_ended;

    /// <summary>Whether the daemon turned the connection itself away, with a reason that every call now gets.</summary>
    public bool WasRefused => _refusal is not null;

    /// <summary>The request's result, or null if the connection ended before the reply.</summary>
    public async Task<JsonElement?> CallAsync(Request request, CancellationToken cancel)
    {
        long id = Interlocked.Increment(ref _lastId);
        ReadOnlyMemory<byte> line = request.ToLine(id);
        var reply = new TaskCompletionSource<JsonElement>(TaskCreationOptions.RunContinuationsAsynchronously);
        await _writing.WaitAsync(cancel).ConfigureAwait(false);
        _pending[id] = new Call(request, reply);
        await WriteAsync(line).ConfigureAwait(false);
        await Task.WhenAny(reply.Task, Closed).ConfigureAwait(false);
        if (reply.Task.IsCompleted)
        {
            return await reply.Task.ConfigureAwait(false);
        }

        return _refusal is null ? null : throw _refusal;
    }

    public void Dispose() => _stream.Dispose();

    // Not cancellable, because half a line would spoil the next request too.
    private async Task WriteAsync(ReadOnlyMemory<byte> line)
    {
        try
        {
            await _stream.WriteAsync(line).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            // The connection has ended. The reader reports that, after reading the daemon's last messages.
        }
        finally
        {
            _writing.Release();
        }
    }

    private async Task ReadAsync()
    {
        using var reader = new StreamReader(_stream, bufferSize: 4096);
        try
        {
            while (await reader.ReadLineAsync().ConfigureAwait(false) is { } line)
            {
                Receive(JsonElement.Parse(line));
            }
        }
        catch (Exception failure) when (failure is IOException or JsonException or InvalidOperationException)
        {
            // A reset, a line cut short and our own disposal all end the connection alike.
        }
        finally
        {
            _ended = true;
        }
    }

    private void Receive(JsonElement message)
    {
        OleddException? refusal = message.TryGetProperty("error", out JsonElement error) ? RefusalOf(error) : null;
        if (message.TryGetProperty("params", out JsonElement parameters))
        {
            _notified(parameters);
        }
        else if (!message.TryGetProperty("id", out JsonElement id) || id.ValueKind != JsonValueKind.Number)
        {
            Refuse(refusal);
        }
        else if (_pending.TryRemove(id.GetInt64(), out Call? call))
        {
            if (refusal is not null)
            {
                // What was gone already must not be restored either.
                if (refusal.Code == ErrorCode.NotFound && call.Request.Method is "layer.remove" or "value.remove")
                {
                    _accepted(call.Request, default);
                }

                call.Reply.SetException(refusal);
            }
            else if (message.TryGetProperty("result", out JsonElement result))
            {
                _accepted(call.Request, result);
                call.Reply.SetResult(result);
            }
        }
    }

    /// <summary>
    /// An error with no id is about the oldest request, which was unreadable, or the connection itself.
    /// </summary>
    private void Refuse(OleddException? refusal)
    {
        if (refusal is not null && !_pending.IsEmpty && _pending.TryRemove(_pending.Keys.Min(), out Call? call))
        {
            call.Reply.SetException(refusal);
        }
        else
        {
            _refusal = refusal;
        }
    }

    private static OleddException RefusalOf(JsonElement error)
    {
        JsonElement field = default;
        bool named = error.TryGetProperty("data", out JsonElement data) && data.TryGetProperty("field", out field);
        return new OleddException(
            (ErrorCode)error.GetProperty("code").GetInt32(),
            error.GetProperty("message").ToString(),
            named ? field.GetString() : null);
    }

    private sealed record Call(Request Request, TaskCompletionSource<JsonElement> Reply);
}
