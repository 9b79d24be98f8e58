using Oledd.Client;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Feeding;

/// <summary>
/// Publishes the values in standard input. One thread reads and another sends, so that neither a slow daemon nor an
/// absent one holds the producer up: the newest line wins.
/// </summary>
internal sealed class Feed(OleddClient oled, TimeSpan? ttl, bool transient) : IUpdates
{
    // Bounds what a flood of lines costs the daemon.
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    // A monitor, on which each thread waits for the other.
    private readonly object _gate = new();
    private readonly Outbox _outbox = new(ttl ?? Moment.Never);
    private TimeSpan _nextBatch;
    private bool _hasEnded;
    private long _skipped;

    private static TimeSpan Now => TimeProvider.System.Now();

    /// <summary>Returns when the input has ended and its last values are shown.</summary>
    /// <exception cref="InvalidDataException">Something was skipped; all the rest has been published.</exception>
    public async Task RunAsync(LineFormat format, CancellationToken cancel)
    {
        oled.ConnectionChanged += (_, _) => Signal(() => _outbox.SendAgain(Now));
        using CancellationTokenRegistration wake = cancel.Register(() => Signal(() => { }));
        Task reading = OnOwnThread(() => Read(format));
        await OnOwnThread(() => SendBatches(format.HasOneName, cancel));
        await reading;
        await oled.SyncAsync(cancel);
        if (_skipped > 0)
        {
            throw new InvalidDataException($"skipped {_skipped} bad {(_skipped == 1 ? "entry" : "entries")}");
        }
    }

    public void Put(Update update)
    {
        lock (_gate)
        {
            TimeSpan due = _outbox.Due;
            while (!_outbox.TryPut(update, Now))
            {
                Monitor.Wait(_gate);
                due = _outbox.Due;
            }

            if (_outbox.Due < due)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    public void Skip(long line, string cause)
    {
        Interlocked.Increment(ref _skipped);
        Warn(line, cause);
    }

    public void Warn(long line, string message) => Output.Warn($"line {line}: {message}");

    /// <summary>A daemon that is stopping, or was started with a wrong configuration, refuses everything.</summary>
    private static bool IsOutage(Exception failure) =>
        failure is OleddUnavailableException
            or OleddException { Code: ErrorCode.Failed or ErrorCode.InvalidConfiguration };

    // Both threads block, and a small board's pool has few.
    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Read(LineFormat format)
    {
        try
        {
            using Stream input = Input.Open("-");
            format.Read(input);
        }
        finally
        {
            Signal(() => _hasEnded = true);
        }
    }

    private void Signal(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }

    private void SendBatches(bool isOnlyName, CancellationToken cancel)
    {
        for (bool isLast = false; !isLast;)
        {
            (List<(Update, TimeSpan)> batch, isLast) = WaitForBatch(cancel);
            try
            {
                foreach ((Update update, TimeSpan readAt) in batch)
                {
                    SendAsync(update, readAt, isOnlyName, cancel).GetAwaiter().GetResult();
                }
            }
            catch (Exception failure) when (IsOutage(failure) && !isLast)
            {
                Output.Warn($"{failure.Message}; trying again");
                _nextBatch = Now + RetryPause;
                Signal(() => _outbox.SendAgain(Now));
            }
        }
    }

    private (List<(Update, TimeSpan)> Batch, bool IsLast) WaitForBatch(CancellationToken cancel)
    {
        lock (_gate)
        {
            while (!_hasEnded)
            {
                cancel.ThrowIfCancellationRequested();
                TimeSpan due = oled.IsConnected ? Moment.Latest(_outbox.Due, _nextBatch) : Moment.Never;
                if (due <= Now)
                {
                    break;
                }

                Monitor.Wait(_gate, TimeProvider.System.MillisecondsUntil(due));
            }

            // The reader may be waiting for room.
            Monitor.PulseAll(_gate);
            _nextBatch = Now + Pace;
            return (_outbox.Take(_hasEnded ? Moment.Never : Now), _hasEnded);
        }
    }

    private async Task SendAsync(Update update, TimeSpan readAt, bool isOnlyName, CancellationToken cancel)
    {
        // The ttl counts from the line, however long that has waited.
        TimeSpan? left = ttl == Moment.Never ? null : ttl - (Now - readAt);
        try
        {
            if (left <= TimeSpan.Zero)
            {
                // Its values have expired, but what they replaced must still go.
                (update, left) = (update with { Values = [] }, null);
            }

            if (update.Values.Count + update.Under.Count > 0)
            {
                await oled.PublishAsync(update, left, transient, cause => Skip(update.Line, cause), cancel);
            }
        }
        catch (OleddException refusal) when (!isOnlyName && !IsOutage(refusal) && refusal.Field != "panel")
        {
            string advice = refusal.Code == ErrorCode.LimitExceeded ? $"; {Advice.ForLargeJson}" : "";
            Skip(update.Line, update.Under.Count == 0
                ? $"{SafeText.Quote(update.Subject)}: {refusal.Message}"
                : $"none of the JSON is published: {refusal.Message}{advice}");
        }
    }
}
