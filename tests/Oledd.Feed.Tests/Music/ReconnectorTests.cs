using System.Net.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Oledd.Feed.Music;
using Oledd.Feed.Tests.Music.Support;

namespace Oledd.Feed.Tests.Music;

public sealed class ReconnectorTests : IDisposable
{
    private readonly WatchedTime _time = new();
    private readonly TemporaryFolder _folder = new();
    private readonly CancellationTokenSource _stop = new();

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task APortIsTriedLessAndLessOften()
    {
        _ = new Reconnector(new Absent(null), _time, NullLogger.Instance).RunAsync(_stop.Token);

        Assert.Equal([0.25, 0.5, 1, 2, 4, 8, 16, 30, 30], await SleepThroughAsync(9));
    }

    [Theory]
    [InlineData(0, new[] { 0.25, 0.5, 1, 2, 4 })]
    [InlineData(60, new[] { 0.25, 0.25, 0.25, 0.25, 0.25 })]
    public async Task SoIsAServerThatDropsEachConnectionAtOnce(int seconds, double[] pauses)
    {
        _ = new Reconnector(new Dropping(_time, seconds), _time, NullLogger.Instance).RunAsync(_stop.Token);

        Assert.Equal(pauses, await SleepThroughAsync(5));
    }

    [Theory]
    [InlineData("run/mpd/socket")]
    [InlineData("run/mpd/other")]
    [InlineData("run/other")]
    public async Task ASocketFileIsWaitedForWithoutATimer(string leftBehind)
    {
        _folder.Write(leftBehind, "");
        _ = new Reconnector(new Absent(_folder.PathTo("run/mpd/socket")), _time, NullLogger.Instance)
            .RunAsync(_stop.Token);
        Assert.Equal([0.25, 0.5, 1, 2], await SleepThroughAsync(4));
        Eventually.True(() => IsWatched(Path.GetDirectoryName(_folder.PathTo(leftBehind))!));

        // Nothing tells when the waiting has begun, so the server starts again until that is noticed.
        Eventually.True(() =>
        {
            Directory.Delete(Path.GetDirectoryName(_folder.Write("run/mpd/socket", ""))!, recursive: true);
            return _time.UnseenTimers > 0;
        });

        Assert.Equal(0.25, await _time.SleepThroughAsync());
    }

    private static bool IsWatched(string folder)
    {
        string inode = $" ino:{long.Parse(ChildProcess.Run("stat", "--format=%i", folder).Output, null):x} ";
        return ChildProcess.Run("grep", "--recursive", "--no-messages", inode, $"/proc/{Environment.ProcessId}/fdinfo")
            .Output.Length > 0;
    }

    private async Task<List<double>> SleepThroughAsync(int count)
    {
        List<double> pauses = [];
        while (pauses.Count < count)
        {
            pauses.Add(await _time.SleepThroughAsync());
        }

        return pauses;
    }

    private sealed record Dropping(WatchedTime Time, int Seconds) : ISource
    {
        public string Name => "the server";

        public string? SocketFile => null;

        public async Task FollowAsync(Action connected, CancellationToken stop)
        {
            await Task.Yield();
            connected();
            Time.Advance(TimeSpan.FromSeconds(Seconds));
            throw new IOException("unknown command");
        }
    }

    private sealed record Absent(string? SocketFile) : ISource
    {
        public string Name => "the server";

        public Task FollowAsync(Action connected, CancellationToken stop) =>
            throw new IOException("refused", new SocketException((int)SocketError.ConnectionRefused));
    }
}
