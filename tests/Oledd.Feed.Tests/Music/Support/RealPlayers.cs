namespace Oledd.Feed.Tests.Music.Support;

/// <summary>Debian's MPRIS players, which know of no bus but the one given.</summary>
internal static class RealPlayers
{
    public static ChildProcess MpDris2(PrivateBus bus, Mpd mpd, TemporaryFolder folder)
    {
        string settings = folder.Write("mpDris2.conf", "[Bling]\nnotify = False\nmmkeys = False\n");
        return new ChildProcess(
            ["/usr/bin/python3", "/usr/bin/mpDris2", "--config", settings, "--host", mpd.Socket, "--path", folder.Root],
            EnvironmentFor(bus, folder));
    }

    public static void Call(PrivateBus bus, string player, string method, params string[] arguments)
    {
        (int status, string output) = ChildProcess.Run(
        [
            "busctl", $"--address={bus.Address}", "call", "--", $"org.mpris.MediaPlayer2.{player}",
            "/org/mpris/MediaPlayer2", "org.mpris.MediaPlayer2.Player", method, .. arguments,
        ]);
        Assert.True(status == 0, output);
    }

    public static ChildProcess Mpv(PrivateBus bus, TemporaryFolder folder, params string[] arguments) => new(
        ["mpv", "--no-config", "--script=/usr/lib/mpv-mpris/mpris.so", "--ao=null", "--quiet", .. arguments],
        EnvironmentFor(bus, folder));

    public static ChildProcess Vlc(PrivateBus bus, TemporaryFolder folder, string url)
    {
        bus.AdmitOtherUsers();
        string[] asUser =
            Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];
        return new ChildProcess(
            [
                .. asUser, "vlc", "--ignore-config", "--intf=dummy", "--control=dbus", "--aout=dummy",
                "--no-metadata-network-access", url,
            ],
            EnvironmentFor(bus, folder));
    }

    private static Dictionary<string, string> EnvironmentFor(PrivateBus bus, TemporaryFolder folder) =>
        Stage.EnvironmentIn(
            folder, ("DBUS_SESSION_BUS_ADDRESS", bus.Address), ("HOME", folder.Root), ("DISPLAY", ""),
            ("no_proxy", "127.0.0.1"));
}
