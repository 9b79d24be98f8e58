using Microsoft.Extensions.Logging;
using Oledd.Client;
using Oledd.Feed.Hosting;
using Oledd.Protocol;

namespace Oledd.Feed.Music;

/// <summary>Keeps the daemon's values in step with the winning player, and sends only those that change.</summary>
internal sealed class MusicPublisher(Players players, OleddClient oledd, TimeProvider time, ILogger log)
{
    public static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, object?> _published = [];
    private bool _failing;

    public async Task RunAsync(CancellationToken stop)
    {
        var changed = new Signal(time);
        players.Changed += changed.Set;
        while (true)
        {
            long started = time.GetTimestamp();
            var values = MusicValues.Of(players.Winner.Playback, time);
            TimeSpan pause = await TryPublishAsync(values, stop) ? Timeout.InfiniteTimeSpan : RetryPause;
            if (values.ValidFor != Timeout.InfiniteTimeSpan)
            {
                // Publishing lasts for as long as the daemon is away.
                TimeSpan left = values.ValidFor - time.GetElapsedTime(started);
                pause = TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling(left.TotalMilliseconds)));
            }

            await changed.WaitAsync(pause, stop);
        }
    }

    private async Task<bool> TryPublishAsync(MusicValues values, CancellationToken stop)
    {
        // All are sent before any reply is awaited, so that a new song's values arrive together.
        var calls = values.All
            .Where(entry => !Equals(entry.Value, _published.GetValueOrDefault(entry.Name)))
            .Select(entry => (entry.Name, entry.Value, Reply: SendAsync(entry.Name, entry.Value, stop)))
            .ToList();
        string? failure = null;
        foreach ((string name, object? value, Task reply) in calls)
        {
            try
            {
                await reply;
                _published[name] = value;
            }
            catch (OleddException refusal) when (refusal.Code == ErrorCode.NotFound)
            {
                _published.Remove(name);
            }
            catch (Exception refusal) when (refusal is OleddException or OleddUnavailableException)
            {
                failure = refusal.Message;
            }
        }

        if (failure is not null && !_failing)
        {
            log.Write(LogLevel.Warning, $"Can't publish, and will keep trying: {failure}");
        }

        _failing = failure is not null;
        return !_failing;
    }

    private Task<ChangeResult> SendAsync(string name, object? value, CancellationToken stop) => value switch
    {
        string text => oledd.SetTransientValueAsync(name, text, cancel: stop),
        double number => oledd.SetTransientValueAsync(name, number, cancel: stop),
        _ => oledd.RemoveValueAsync(name, cancel: stop),
    };
}
