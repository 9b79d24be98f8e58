using Oledd.Client;

namespace Oledd.Feed.Tests.Music.Support;

/// <summary>The real daemon, and the real feed with nothing of this machine's to fall back on.</summary>
internal sealed class Stage : IDisposable
{
    private ChildProcess? _feed;

    public DaemonProcess Daemon { get; } = new();

    public ChildProcess Feed => _feed!;

    /// <summary>Whatever is not given leads to a socket that is not there.</summary>
    public static Dictionary<string, string> EnvironmentIn(TemporaryFolder folder, params (string, string)[] given)
    {
        var environment = new Dictionary<string, string>
        {
            ["MPD_HOST"] = folder.PathTo("absent/mpd"),
            ["MPD_PORT"] = "",
            ["MPD_TIMEOUT"] = "",
            ["DBUS_SYSTEM_BUS_ADDRESS"] = $"unix:path={folder.PathTo("absent/system")}",
            ["DBUS_SESSION_BUS_ADDRESS"] = $"unix:path={folder.PathTo("absent/session")}",
            ["OLEDD_SOCKET"] = folder.PathTo("oledd.sock"),
            ["NOTIFY_SOCKET"] = folder.PathTo("absent/systemd"),
        };
        foreach ((string name, string value) in given)
        {
            environment[name] = value;
        }

        return environment;
    }

    public void StartFeed(params (string, string)[] environment)
    {
        _feed?.Dispose();
        _feed = new ChildProcess([FeedProcess.Program, "music"], EnvironmentIn(Daemon.Folder, environment));
    }

    /// <summary>The published values, without "music." in their names.</summary>
    public Dictionary<string, string> Values() => Task.Run(async () =>
    {
        await using OleddClient client = await OleddClient.ConnectAsync(new() { Socket = Daemon.SocketPath });
        return (await client.ListValuesAsync()).Values.ToDictionary(v => v.Name["music.".Length..], v => v.Value);
    }).Result;

    /// <summary>Waits until each of these is so at once. Null stands for a value that is absent.</summary>
    public void Expect(params (string Name, string? Value)[] wanted) =>
        Expect(values => wanted.All(entry => values.GetValueOrDefault(entry.Name) == entry.Value));

    public void ExpectPosition(int least, int most) => Expect(values =>
        int.TryParse(values.GetValueOrDefault("position"), out int position) && position >= least && position <= most);

    public void Expect(Func<Dictionary<string, string>, bool> condition)
    {
        try
        {
            Eventually.True(() => condition(Values()));
        }
        catch (TimeoutException)
        {
            Assert.Fail($"The values are {string.Join(", ", Values())}. The feed said: {Feed.Output}");
        }
    }

    public void ExpectLog(string text) =>
        Expect(_ => Feed.Output.Contains(text, StringComparison.Ordinal));

    public void Dispose()
    {
        _feed?.Dispose();
        Daemon.Dispose();
    }
}
