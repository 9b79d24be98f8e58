using System.Net.Sockets;

namespace Oledd.Feed.Music.Mpd;

/// <summary>Follows MPD: asks what it plays, and then sleeps in "idle" until that changes.</summary>
internal sealed class MpdPlayer(MpdSettings settings, Players players, TimeProvider time) : ISource, IPlayer
{
    // A real MPD may signal several changes in a row, and these are followed without a pause.
    private const int LongestBurst = 10;
    private const int MostLooks = 3;

    private static readonly TimeSpan ShortPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongPause = TimeSpan.FromSeconds(1);

    private volatile Playback _last = Playback.Silence;
    private string? _songId;
    private bool _awaitsBitRate;

    public string Name => $"MPD at {settings.Place}";

    public PlayerKind Kind => PlayerKind.Mpd;

    public string? SocketFile =>
        settings.Addresses is [UnixDomainSocketEndPoint only] && only.ToString() is ['/', ..] path ? path : null;

    public async Task FollowAsync(Action connected, CancellationToken stop)
    {
        try
        {
            using var mpd = new MpdConnection();
            await InTimeAsync(cancel => mpd.OpenAsync(settings, cancel), stop);
            var stations = new StationNames(mpd);
            await InTimeAsync(cancel => ReportAsync(mpd, stations, cancel), stop);
            connected();
            for (int burst = 0, looks = 0; ;)
            {
                (long asked, Playback before) = (time.GetTimestamp(), _last);
                looks = await IdleAsync(mpd, _awaitsBitRate && looks < MostLooks, stop) ? 0 : looks + 1;
                burst = time.GetElapsedTime(asked) < ShortPause ? burst + 1 : 0;
                await InTimeAsync(cancel => ReportAsync(mpd, stations, cancel), stop);
                if (burst > LongestBurst)
                {
                    // Either somebody is turning the volume, or the server does not wait in "idle".
                    bool isNews = (before.State, before.Song, before.Volume) != (_last.State, _last.Song, _last.Volume);
                    await Task.Delay(isNews ? ShortPause : LongPause, time, stop);
                }
            }
        }
        finally
        {
            players.Remove(this);
        }
    }

    /// <summary>Uses a connection of its own, since the other is busy waiting.</summary>
    public async Task SendAsync(PlayerAction action, CancellationToken cancel)
    {
        string command = action switch
        {
            PlayerAction.Next => "next",
            PlayerAction.Previous => "previous",
            PlayerAction.Pause => "pause 1",
            PlayerAction.Toggle when _last.IsPlaying => "pause 1",
            _ => "play",
        };
        using var mpd = new MpdConnection();
        await InTimeAsync(limit => mpd.OpenAsync(settings, limit), cancel);
        await InTimeAsync(limit => mpd.AskAsync(command, limit), cancel);
    }

    /// <returns>False if it was brief, and no change came.</returns>
    private async Task<bool> IdleAsync(MpdConnection mpd, bool briefly, CancellationToken stop)
    {
        Task idle = mpd.AskAsync("idle player mixer playlist", stop);
        await idle.WaitAsync(briefly ? LongPause : Timeout.InfiniteTimeSpan, time, stop)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        bool signalled = idle.IsCompleted;
        if (!signalled)
        {
            await mpd.SendAsync("noidle", stop);
        }

        await idle;
        return signalled;
    }

    private async Task ReportAsync(MpdConnection mpd, StationNames stations, CancellationToken cancel)
    {
        ILookup<string, string> status = await mpd.AskAsync(MpdStatus.Question, cancel);
        long timestamp = time.GetTimestamp();
        _last = MpdStatus.Read(status, await stations.FindAsync(status, cancel), timestamp);
        players.Report(this, _last);

        // As a song starts, the bit rate is zero or still the last song's, and MPD never signals a change of it.
        double? bitRate = status.Number("bitrate");
        _awaitsBitRate = _last.IsPlaying && (bitRate == 0 || (bitRate > 0 && status.Text("songid") != _songId));
        _songId = status.Text("songid");
    }

    private async Task InTimeAsync(Func<CancellationToken, Task> step, CancellationToken stop)
    {
        using var timeout = new CancellationTokenSource(settings.Timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, stop);
        try
        {
            await step(either.Token);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            throw new IOException("it does not answer");
        }
    }
}
