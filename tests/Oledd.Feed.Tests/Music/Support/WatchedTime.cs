using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace Oledd.Feed.Tests.Music.Support;

/// <summary>Virtual time that tells of each timer, so that a test moves it only once its subject sleeps.</summary>
internal sealed class WatchedTime : FakeTimeProvider
{
    private readonly Channel<TimeSpan> _timers = Channel.CreateUnbounded<TimeSpan>();

    public int UnseenTimers => _timers.Reader.Count;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        ITimer timer = base.CreateTimer(callback, state, dueTime, period);
        if (dueTime <= Longest)
        {
            _timers.Writer.TryWrite(dueTime);
        }

        return timer;
    }

    /// <summary>Timers that are longer than this, such as timeouts, are not told of.</summary>
    public TimeSpan Longest { get; init; } = TimeSpan.MaxValue;

    /// <summary>Waits for the next timer, lets it run out, and returns its seconds.</summary>
    public async Task<double> SleepThroughAsync()
    {
        TimeSpan pause = await _timers.Reader.ReadAsync().AsTask().WaitAsync(Eventually.Patience);
        Advance(pause);
        return pause.TotalSeconds;
    }
}
