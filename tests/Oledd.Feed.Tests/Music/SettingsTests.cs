using Oledd.Feed.Music;
using Oledd.Feed.Music.Mpd;
using Oledd.Feed.Tests.Music.Support;
using Oledd.Protocol;

namespace Oledd.Feed.Tests.Music;

public class SettingsTests
{
    [Theory]
    [InlineData(null, null, "/run/mpd/socket or localhost:6600", null)]
    [InlineData("", "0", "/run/mpd/socket or localhost:6600", null)]
    [InlineData(null, "many", "/run/mpd/socket or localhost:6600", null)]
    [InlineData(null, " 6601 or so", "localhost:6601", null)]
    [InlineData("nas", null, "nas:6600", null)]
    [InlineData("0.0.0.0", null, "localhost:6600", null)]
    [InlineData("word@::1", "7", "::1:7", "word")]
    [InlineData("word@/srv/a@b", "7", "/srv/a@b", "word")]
    [InlineData("wo@rd@nas", null, "nas:6600", "wo")]
    [InlineData("mpd://nas?password=word", null, "nas:6600", null)]
    [InlineData("@mpd@home", null, "@mpd@home", null)]
    [InlineData("word@@mpd", null, "@mpd", "word")]
    public void HostAndPortAreReadAsMpcDoes(string? host, string? port, string place, string? password)
    {
        var settings = MpdSettings.Read(name => name switch { "MPD_HOST" => host, "MPD_PORT" => port, _ => null });

        Assert.Equal((place, password, 30.0), (settings.Place, settings.Password, settings.Timeout.TotalSeconds));
    }

    [Theory]
    [InlineData("MPD_HOST", "word@", "a=play", "MPD_HOST has a password but no host")]
    [InlineData("MPD_PORT", "65536", "a=play", "MPD_PORT must be at most 65535")]
    [InlineData("MPD_PORT", "", "a", "'a' is not NAME=ACTION or NAME:GESTURE=ACTION")]
    [InlineData("MPD_PORT", "", "a=skip", "'skip' is no action; use play, pause, toggle, next, previous")]
    [InlineData("MPD_PORT", "", "a:long=next", "'long' is no gesture; use tap, double-tap, hold")]
    public void AMistakeIsNamed(string variable, string value, string binding, string message)
    {
        using var folder = new TemporaryFolder();
        using var feed = new ChildProcess(
            [FeedProcess.Program, "music", "--button", binding], Stage.EnvironmentIn(folder, (variable, value)));

        Assert.Equal((78, $"oledd-feed: error: {message}"), (feed.WaitForExit(), feed.Output));
    }

    [Theory]
    [InlineData("music-next", EventNames.ButtonTapped, "Next")]
    [InlineData("music-next", EventNames.ButtonHeld, "")]
    [InlineData("next", EventNames.ButtonTapped, "")]
    [InlineData("music-play", EventNames.ButtonTapped, "Toggle")]
    [InlineData("front", EventNames.ButtonDoubleTapped, "Previous")]
    [InlineData("front", EventNames.ButtonTapped, "")]
    public void AButtonActsByItsNameOrItsBinding(string button, string gesture, string action)
    {
        var bindings = new ButtonBindings(["music-play=toggle", "front:double-tap=previous"]);

        PlayerAction? bound = bindings.ActionFor(new PanelEvent { Event = gesture, Panel = "main", Name = button });

        Assert.Equal(action, bound.ToString());
    }
}
