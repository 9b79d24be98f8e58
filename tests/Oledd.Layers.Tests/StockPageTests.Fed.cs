using Oledd.Base;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Items;
using Oledd.Testing;
using Oledd.Values;
using Oledd.Values.Formats;

namespace Oledd.Layers.Tests;

/// <summary>The pages that show what clients publish.</summary>
public sealed partial class StockPageTests
{
    private const string Song = "title=Clair de lune|artist=Debussy|album=Suite|position=187|duration=302|progress=62";
    private const string Long =
        "title=Twelve Études, op. 10 no. 12: Allegro con fuoco|artist=Святослав Теофилович Рихтер";

    /// <summary>Wide readings, and how each of them starts on the page.</summary>
    private static readonly (string Name, string Reading, string Shown)[] Quantities =
    [
        ("temperature", "38.5", "101.3°F"), ("humidity", "99.7", "100%"), ("pressure", "1013.25", "1013"),
        ("light", "54612.5", "54613"), ("voltage", "12.084", "12.08"), ("current", "-2.5", "-2.50"),
        ("power", "30.2", "30.2"),
    ];

    [Theory]
    [InlineData(Song, "Clair de lune|Debussy")]
    [InlineData($"{Long}|position=3723|duration=7200|progress=52|volume=70", "op. 10 no. 12|Рихтер")]
    [InlineData("title=Radio Paradise|position=3723", "Radio Paradise")]
    [InlineData("title=Track 1", "Track 1")]
    public void On_every_glass_music_shows_what_the_player_gives(string values, string facts)
    {
        List<string> faults = [];
        foreach ((int width, int height) in BothWaysUp)
        {
            Stage stage = Playing(width, height, values);
            Subpage playing = Assert.Single(SubpagesOf(stage, "music"));
            stage.Publish("music.state", "pause");
            Subpage paused = Assert.Single(SubpagesOf(stage, "music"));
            stage.Publish("music.spectrum", [20, 100, 60, 40]);
            Subpage silent = Assert.Single(SubpagesOf(stage, "music"));
            stage.Publish("music.state", "play");
            Subpage spectrum = Assert.Single(SubpagesOf(stage, "music"));

            Subpage[] subpages = [playing, paused, silent, spectrum];
            Assert.All([paused, spectrum], other => Assert.False(other.Picture.SameAs(playing.Picture)));
            Assert.True(silent.Picture.SameAs(paused.Picture), $"{width}x{height} shows a spectrum while paused");
            Assert.All(subpages, one => Assert.All(facts.Split('|'), fact => Assert.Contains(fact, TextOf(one))));
            Assert.All(subpages, subpage => Assert.DoesNotMatch(Dash(), TextOf(subpage)));
            faults.AddRange(subpages.SelectMany(LayoutFaultsOf));
        }

        Assert.True(faults is [], string.Join('\n', faults.Distinct()));
    }

    [Fact]
    public void On_every_glass_music_shows_its_progress_and_scrolls_a_long_title()
    {
        foreach ((int width, int height) in BothWaysUp)
        {
            Stage stage = Playing(width, height, $"{Long}|progress=10");
            Layer layer = LayersOf(stage, "music").Single();
            Bitmap early = stage.Show(layer);
            stage.Publish("music.progress", "90");
            Bitmap late = stage.Show(layer);
            stage.Wait(1.5);
            Assert.False(late.SameAs(early) || stage.Show(layer).SameAs(late), $"{width}x{height}");
        }
    }

    [Fact]
    public void On_every_glass_music_has_room_for_two_lines_of_japanese()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, ["unifont"]);
        Assert.True(TextBlock.HeightOf("月", fonts.BuiltIn("sans-8"), 128) >= 16, "Install xfonts-unifont.");
        foreach ((int width, int height) in BothWaysUp)
        {
            Stage stage = Playing(width, height, $"{Song}|title=荒城の月|artist=滝廉太郎", fonts);
            Subpage plain = Assert.Single(SubpagesOf(stage, "music"));
            stage.Publish("music.spectrum", [20, 100, 60, 40]);
            Subpage spectrum = Assert.Single(SubpagesOf(stage, "music"));
            Assert.All([plain, spectrum], subpage => Assert.Matches("(?s)荒城の月.*滝廉太郎", TextOf(subpage)));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void On_128x64_each_marquee_has_two_of_the_chips_pages(bool hasSpectrum)
    {
        Stage stage = Playing(128, 64, $"{Song}|{Long}");
        stage.Publish("music.spectrum", hasSpectrum ? [50] : []);
        Layer layer = LayersOf(stage, "music").Single();
        string[] before = stage.Show(layer).ToRows().Split('\n');
        stage.Wait(3);
        string[] after = stage.Show(layer).ToRows().Split('\n');

        IEnumerable<int> pages = Enumerable.Range(0, 64).Where(y => before[y] != after[y]).Select(y => y / 8);
        Assert.Equal(hasSpectrum ? [0, 1, 6, 7] : [2, 3, 4, 5], pages.Distinct());
    }

    [Fact]
    public void On_every_glass_the_readings_show_any_subset_of_the_quantities()
    {
        List<string> faults = [];
        foreach ((int width, int height) in BothWaysUp)
        {
            var stage = new Stage(width, height);
            stage.Values.Locale = Locale.Default with { TemperatureUnit = TemperatureUnit.Fahrenheit };
            Layer[] layers = [.. LayersOf(stage, "readings")];
            for (int subset = 1; subset < 1 << Quantities.Length; subset++)
            {
                var present = Quantities.Where((_, index) => (subset >> index & 1) == 1).ToList();
                stage.Values.Publish(present.ToDictionary(
                    one => $"sensor.{one.Name}", one => new PublishedValue(one.Reading, Moment.Never)));
                Subpage subpage = Assert.Single(SubpagesOf(stage, layers));

                string all = TextOf(subpage);
                Assert.Equal(present, Quantities.Where(one => all.Contains(one.Shown, StringComparison.Ordinal)));
                Assert.DoesNotMatch(@"-(?!\d)", all);
                faults.AddRange(LayoutFaultsOf(subpage));
                IEnumerable<DrawnText> cut = subpage.Texts.Where(text => text.EndShowsAfter >= UsualDwell);
                faults.AddRange(cut.Select(text => $"{width}x{height} '{text.Text}' is cut off"));
            }
        }

        Assert.True(faults is [], string.Join('\n', faults.Distinct()));
    }

    [Fact]
    public void With_nothing_published_they_are_skipped_and_nothing_is_ever_due()
    {
        var stage = new Stage();
        var probe = new LayerProbe(128, 64, stage.Values);
        Layer[] layers = [.. LayersOf(stage, "music"), .. LayersOf(stage, "readings")];
        Assert.Equal(
            [new Finding(LayerState.Hidden, Yields: false, Activity: null, Moment.Never)],
            layers.Select(layer => probe.Examine(layer, stage.Time.Now())).Distinct());
        Assert.Equal(Moment.Never, stage.Values.Sample());
    }

    private static Stage Playing(int width, int height, string values, FontLibrary? fonts = null)
    {
        var stage = new Stage(width, height, fonts: fonts);
        foreach (string[] pair in $"state=play|{values}".Split('|').Select(pair => pair.Split('=')))
        {
            stage.Publish($"music.{pair[0]}", pair[1]);
        }

        return stage;
    }

    private static string TextOf(Subpage subpage) => string.Join('\n', subpage.Texts.Select(text => text.Text));
}
