using Microsoft.Extensions.Logging;
using Oledd.Feed.Hosting;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Music.Mpris;

/// <summary>One MPRIS player, from when it takes its name until it is disposed.</summary>
/// <remarks>
/// A signal only prompts it to ask for all properties, since none carries the position that goes with a change.
/// No call makes the bus start a player.
/// </remarks>
internal sealed class MprisPlayer(
    DBusConnection connection, string busName, Players players, TimeProvider time, ILogger log) : IPlayer, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);

    // A player may signal a change before its position follows, or take its name before it can answer.
    private static readonly TimeSpan SecondLook = TimeSpan.FromSeconds(2);

    // This finds a player that hangs, and a seek for which it sent no signal.
    private static readonly TimeSpan CheckWhilePlaying = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _gone = new();
    private readonly Signal _changed = new(time);
    private readonly LiveStreamFilter _streams = new();
    private readonly PositionFilter _positions = new(time);
    private volatile string? _owner;
    private bool _seeked;
    private bool _wasPlaying;
    private bool _complained;

    public string Name => busName[(MprisNames.Root.Length + 1)..];

    public PlayerKind Kind => Name.Split('.')[0] is "mpd" or "mopidy" ? PlayerKind.MpdBridge : PlayerKind.Other;

    /// <summary>The unique name that its signals come from, once it has answered.</summary>
    public string? Owner => _owner;

    public void Start() => _ = FollowAsync(_gone.Token);

    public void Refresh(bool seeked)
    {
        if (seeked)
        {
            Volatile.Write(ref _seeked, true);
        }

        _changed.Set();
    }

    public async Task SendAsync(PlayerAction action, CancellationToken cancel)
    {
        try
        {
            string method = action == PlayerAction.Toggle ? "PlayPause" : action.ToString();
            await connection.CallMethodAsync(Call(method)).WaitAsync(Patience, time, cancel);
        }
        catch (Exception failure) when (failure is DBusExceptionBase or TimeoutException or ObjectDisposedException)
        {
            throw new IOException(Urls.Hide(failure.Message), failure);
        }
    }

    public void Dispose()
    {
        _gone.Cancel();
        _gone.Dispose();
    }

    private async Task FollowAsync(CancellationToken gone)
    {
        try
        {
            for (bool prompted = true; ;)
            {
                bool answered = await LookAsync(prompted, gone);
                await Task.Delay(ShortestPause, time, gone);
                TimeSpan pause = (prompted, _wasPlaying, answered) switch
                {
                    (true, true, _) or (true, _, false) => SecondLook,
                    (false, true, _) => CheckWhilePlaying,
                    _ => Timeout.InfiniteTimeSpan,
                };
                prompted = await _changed.WaitAsync(pause, gone);
            }
        }
        catch (Exception bug) when (!gone.IsCancellationRequested)
        {
            log.Write(LogLevel.Warning, $"Passing over the player {Name}: {bug}");
        }
        finally
        {
            players.Remove(this);
        }
    }

    private async Task<bool> LookAsync(bool prompted, CancellationToken gone)
    {
        try
        {
            bool seeked = Interlocked.Exchange(ref _seeked, false);
            Task<Playback> answer = connection.CallMethodAsync(GetAll(), ReadAnswer);
            await ((Task)answer).WaitAsync(Patience, time, gone).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            gone.ThrowIfCancellationRequested();
            if (!answer.IsCompleted)
            {
                // It is asked nothing more until it answers this.
                Ignore("it does not answer");
            }

            Playback playback = await answer.WaitAsync(gone);
            (_wasPlaying, _complained) = (playback.IsPlaying, false);
            players.Report(this, _positions.Filter(_streams.Filter(playback, prompted), prompted, seeked));
            return true;
        }
        catch (Exception failure) when (failure is DBusExceptionBase or ObjectDisposedException)
        {
            players.Remove(this);
            if (!prompted)
            {
                Ignore(Urls.Hide(failure.Message));
            }

            return false;
        }
    }

    private void Ignore(string cause)
    {
        players.Remove(this);
        if (!_complained)
        {
            log.Write(LogLevel.Warning, $"Passing over the player {Name}: {cause}");
        }

        _complained = true;
    }

    private Playback ReadAnswer(Message reply, object? state)
    {
        _owner = reply.SenderAsString;
        return reply.SignatureAsString == "a{sv}"
            ? MprisStatus.Read(reply.GetBodyReader().ReadDictionaryOfStringToVariantValue(), time.GetTimestamp())
            : Playback.Silence;
    }

    private MessageBuffer GetAll()
    {
        using MessageWriter writer = connection.GetMessageWriter();
        writer.WriteMethodCallHeader(
            busName, MprisNames.Path, MprisNames.Properties, "GetAll", "s", MessageFlags.NoAutoStart);
        writer.WriteString(MprisNames.Player);
        return writer.CreateMessage();
    }

    private MessageBuffer Call(string method)
    {
        using MessageWriter writer = connection.GetMessageWriter();
        writer.WriteMethodCallHeader(
            busName, MprisNames.Path, MprisNames.Player, method, flags: MessageFlags.NoAutoStart);
        return writer.CreateMessage();
    }
}
