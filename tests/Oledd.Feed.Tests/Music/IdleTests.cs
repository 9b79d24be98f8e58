using System.Net.Sockets;
using Oledd.Feed.Music;
using Oledd.Feed.Music.Mpd;
using Oledd.Feed.Tests.Music.Support;

namespace Oledd.Feed.Tests.Music;

/// <summary>How often the feed asks a scripted MPD, on virtual time.</summary>
public sealed class IdleTests : IDisposable
{
    private readonly WatchedTime _time = new() { Longest = TimeSpan.FromSeconds(5) };
    private readonly TcpListener _server = Mpd.Listen();
    private readonly CancellationTokenSource _stop = new();
    private readonly Players _players = new();
    private int _questions;
    private int _idles;

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _server.Dispose();
    }

    [Theory]
    [InlineData(0, 1.0)]
    [InlineData(1, 0.1)]
    public async Task AServerThatNeverWaitsIsAskedAtAPace(int volumeStep, double pause)
    {
        Start(waits: false, () => $"state: pause\nvolume: {_questions * volumeStep}");

        for (int round = 0; round < 5; round++)
        {
            Eventually.True(() => _time.UnseenTimers > 0);
            Assert.Equal(12 + round, _questions);
            Assert.Equal(pause, await _time.SleepThroughAsync());
        }
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(0, 3)]
    public async Task TheBitRateIsAskedForOnlyAsASongStarts(int step, int looks)
    {
        Start(waits: true, () => $"state: play\nsongid: 1\nbitrate: {_questions * step}");

        for (int look = 0; look < looks; look++)
        {
            Assert.Equal(1, await _time.SleepThroughAsync());
        }

        Eventually.True(() => _idles == looks + 1);
        Assert.Equal((looks + 1) * step, _players.Winner.Playback.Format.BitRate);
        Assert.Equal(0, _time.UnseenTimers);
    }

    private void Start(bool waits, Func<string> status)
    {
        var settings = new MpdSettings([_server.LocalEndpoint], null, TimeSpan.FromHours(1));
        _ = Task.Run(() => ServeAsync(waits, status));
        _ = Task.Run(() => new MpdPlayer(settings, _players, _time).FollowAsync(() => { }, _stop.Token));
    }

    private async Task ServeAsync(bool waits, Func<string> status)
    {
        using TcpClient peer = await _server.AcceptTcpClientAsync();
        using var reader = new StreamReader(peer.GetStream());
        using var writer = new StreamWriter(peer.GetStream()) { AutoFlush = true };
        await writer.WriteLineAsync("OK MPD 0.23.5");
        while (await reader.ReadLineAsync() is { } line)
        {
            bool isIdle = line.StartsWith("idle", StringComparison.Ordinal);
            _idles += isIdle ? 1 : 0;
            if (line == "command_list_end")
            {
                _questions++;
                await writer.WriteLineAsync($"{status()}\nOK");
            }
            else if (line == "noidle" || (isIdle && !waits))
            {
                await writer.WriteLineAsync("OK");
            }
        }
    }
}
