using Oledd.Base;
using Oledd.Layers;
using Oledd.Protocol;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Frames;

/// <summary>The stock page among two others, on a panel that sleeps after two idle minutes.</summary>
public sealed class MusicPageTests : IDisposable
{
    private readonly VirtualDisplay _display = new("sleep-after=2min");
    private readonly Dictionary<string, PublishedValue> _published = [];

    public MusicPageTests()
    {
        _display.Put("a", """{"page":"a"}""");
        _display.Put("b", """{"page":"b"}""");
        string path = Repository.PathTo("daemon/Oledd.Daemon/Pages/37-music.json");
        foreach (var entry in LayerFile.Load(path).Read(_ => _display.Scene.Reader))
        {
            _display.Put(entry.Layer);
        }

        _display.Run(1);
        _display.Events.Clear();
        Publish("state=play|title=Allegro|artist=Bach|position=40");
    }

    private IEnumerable<string?> PagesShown => _display.EventsNamed(EventNames.PageChanged).Select(turn => turn.Name);

    public void Dispose() => _display.Dispose();

    [Fact]
    public void It_stays_in_front_until_the_music_stops()
    {
        _display.Run(100);
        Publish("state=stop");
        Assert.Equal(["music", "a"], PagesShown);
        Assert.Equal(["a", "b"], _display.Scene.Pages.Names);
    }

    [Fact]
    public void While_paused_it_only_takes_its_turn()
    {
        _display.Run(30);
        Publish("state=pause");
        _display.Run(8);
        Assert.Equal(["music"], PagesShown);

        _display.Run(35);
        Publish("state=play");
        _display.Run(60);
        Assert.Equal(["music", "a", "b", "music", "a", "music"], PagesShown);
    }

    [Fact]
    public void A_player_that_starts_paused_does_not_interrupt()
    {
        Publish("state=stop");
        _display.Run(70);
        _display.Scene.Change(() => _display.Scene.Pages.Show("a"));
        Publish("state=pause");
        Assert.Equal("a", _display.Scene.Pages.Current);
        Assert.Contains("music", _display.Scene.Pages.Names);

        Publish("state=play");
        Assert.Equal("music", _display.Scene.Pages.Current);
    }

    [Theory]
    [InlineData("title=Adagio", true)]
    [InlineData("artist=Mozart", true)]
    [InlineData("album=Partitas", true)]
    [InlineData("state=pause", true)]
    [InlineData("duration=300", false)]
    [InlineData("position=41", false)]
    [InlineData("volume=10", false)]
    public void A_new_song_is_activity_even_with_the_same_title(string change, bool wakes)
    {
        _display.Run(130);
        Assert.False(_display.Scene.Light.Decide().Awake);
        Publish(change);
        Assert.Equal(wakes, _display.Scene.Light.Decide().Awake);
    }

    private void Publish(string values)
    {
        foreach (string[] pair in values.Split('|').Select(pair => pair.Split('=')))
        {
            _published[$"music.{pair[0]}"] = new PublishedValue(pair[1], Moment.Never);
        }

        _display.Values.Publish(new Dictionary<string, PublishedValue>(_published));
        _display.Scene.Change(() => { });
        _display.Run(1);
    }
}
