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
            using MpdConnection mpd = await InTimeAsync(cancel => MpdConnection.OpenAsync(settings, cancel), stop);
            await ReportAsync(mpd, stop);
            connected();
            while (true)
            {
                await mpd.AskAsync("idle player mixer playlist", stop);
                await ReportAsync(mpd, stop);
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
        using MpdConnection mpd = await InTimeAsync(limit => MpdConnection.OpenAsync(settings, limit), cancel);
        await InTimeAsync(limit => mpd.AskAsync(command, limit), cancel);
    }

    private async Task ReportAsync(MpdConnection mpd, CancellationToken stop)
    {
        ILookup<string, string> reply = await InTimeAsync(cancel => mpd.AskAsync(MpdStatus.Question, cancel), stop);
        Playback playback = MpdStatus.Read(reply, time.GetTimestamp());
        _isPlaying = playback.IsPlaying;
        players.Report(this, playback);
    }

    private async Task<T> InTimeAsync<T>(Func<CancellationToken, Task<T>> step, CancellationToken stop)
    {
        using var timeout = new CancellationTokenSource(settings.Timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, stop);
        try
        {
            return await step(either.Token);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            throw new IOException("it does not answer");
        }
    }
}
