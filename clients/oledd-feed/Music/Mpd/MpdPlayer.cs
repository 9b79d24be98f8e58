using System.Net.Sockets;

namespace Oledd.Feed.Music.Mpd;

/// <summary>Follows MPD: asks what it plays, and then sleeps in "idle" until that changes.</summary>
internal sealed class MpdPlayer(MpdSettings settings, Players players, TimeProvider time) : ISource, IPlayer
{
    private volatile bool _isPlaying;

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
            await InTimeAsync(cancel => ReportAsync(mpd, cancel), stop);
            connected();
            while (true)
            {
                await mpd.AskAsync("idle player mixer playlist", stop);
                await InTimeAsync(cancel => ReportAsync(mpd, cancel), stop);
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
            PlayerAction.Toggle when _isPlaying => "pause 1",
            _ => "play",
        };
        using var mpd = new MpdConnection();
        await InTimeAsync(limit => mpd.OpenAsync(settings, limit), cancel);
        await InTimeAsync(limit => mpd.AskAsync(command, limit), cancel);
    }

    private async Task ReportAsync(MpdConnection mpd, CancellationToken cancel)
    {
        Playback playback = MpdStatus.Read(await mpd.AskAsync(MpdStatus.Question, cancel), time.GetTimestamp());
        _isPlaying = playback.IsPlaying;
        players.Report(this, playback);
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
