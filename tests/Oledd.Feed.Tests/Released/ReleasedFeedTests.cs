using Oledd.Feed.Music.Mpd;
using Oledd.Feed.Tests.Music.Support;

namespace Oledd.Feed.Tests.Released;

public class ReleasedFeedTests
{
    public static TheoryData<string> Samples(string pattern) => [.. Releases.Find(pattern)];

    [Theory]
    [MemberData(nameof(Samples), "oledd-feed.flags")]
    public void Every_released_command_and_flag_is_still_there(string sample) =>
        Assert.Empty(Transcript.LostFlags(sample, FeedProcess.Program));

    [Theory]
    [MemberData(nameof(Samples), "oledd-feed.transcript")]
    public void A_released_sensors_file_names_the_same_sensors(string sample) =>
        Assert.All(Transcript.Replay(sample, FeedProcess.Program), run => Assert.Equal(run.Released, run.Current));

    [Fact]
    public void The_variables_of_0_2_0_reach_their_settings()
    {
        var settings = MpdSettings.Read(VariablesIn("0.2.0/music.env").GetValueOrDefault);

        Assert.Equal(
            ("nas.invalid:6601", "secret", 45), (settings.Place, settings.Password, settings.Timeout.TotalSeconds));
    }

    [Theory]
    [MemberData(nameof(Samples), "music.env")]
    public void With_released_options_the_music_feed_publishes_the_released_values(string sample)
    {
        string[] options = VariablesIn(sample)["OPTIONS"].Split(' ');
        string[] names = File.ReadAllLines(Path.Combine(Releases.FolderOf(sample), "music-values.txt"));
        using var stage = new Stage();
        using Mpd mpd = new Mpd().Start();
        mpd.Mpc("play");

        using var feed = new ChildProcess(
            [FeedProcess.Program, "music", .. options],
            Stage.EnvironmentIn(stage.Daemon.Folder, ("MPD_HOST", mpd.Socket)));

        Eventually.True(() => feed.HasExited || !Missing().Any());
        Assert.False(feed.HasExited, feed.Output);

        IEnumerable<string> Missing() => names.Except(stage.Values().Keys.Select(name => $"music.{name}"));
    }

    private static Dictionary<string, string> VariablesIn(string sample) => File.ReadLines(Releases.PathTo(sample))
        .Where(line => line[0] != '#')
        .Select(line => line.Split('=', 2))
        .ToDictionary(pair => pair[0], pair => pair[1]);
}
