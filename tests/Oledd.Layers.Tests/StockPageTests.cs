using System.Text.RegularExpressions;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers.Items;
using Oledd.Testing;
using Oledd.Values.Formats;

namespace Oledd.Layers.Tests;

public sealed partial class StockPageTests
{
    private static readonly TimeSpan UsualDwell = TimeSpan.FromSeconds(10);

    private static readonly (int Width, int Height)[] Glasses =
    [
        (128, 64), (128, 32), (88, 48), (64, 48), (72, 40), (64, 32), (96, 16), (128, 128), (96, 96), (256, 64),
    ];

    public static IReadOnlyList<string> Paths { get; } =
        LayerFile.PathsIn(Repository.PathTo("daemon/Oledd.Daemon/Pages"));

    public static TheoryData<int, int> Sizes { get; } = new()
    {
        { 128, 64 }, { 128, 32 }, { 88, 48 }, { 64, 48 }, { 72, 40 }, { 64, 32 }, { 96, 16 }, { 128, 128 }, { 64, 128 },
    };

    private static IEnumerable<(int Width, int Height)> BothWaysUp =>
        Glasses.Union(Glasses.Select(glass => (glass.Height, glass.Width)));

    [Theory]
    [InlineData("pi", "status system network disks sensors clock", "raspberrypi|192.168.1.24|17%|47°|2850")]
    [InlineData("nas", "status system network disks sensors clock", "bond0|wg0|backup|media|tank|78%|sda|sdc|910")]
    [InlineData("battery", "status system network disks sensors battery clock", "10.0.0.7|64|bme280|20:48")]
    [InlineData("homeserver", "status system network disks sensors clock", "storage|55%|nct6798|sda")]
    [InlineData("hypervisor", "status system network disks clock", "rpool|233G")]
    [InlineData("kiosk", "status system network disks clock", "data|43%")]
    [InlineData("bare", "status system network clock", "buildroot|no link")]
    [InlineData("troubled", "status system network disks sensors battery clock warning",
        "pi-cluster-gateway-basement-07|2001:db8:85a3:48d3:1319:8a2e:4370:7348|surveillance|www|degraded|hot|full")]
    public void On_every_glass_a_machine_gets_its_pages_with_nothing_cut_off(string name, string pages, string facts)
    {
        using var machine = new FakeMachine(name);
        List<string> faults = [];
        foreach ((int width, int height) in BothWaysUp)
        {
            List<Subpage> subpages = SubpagesOf(new Stage(width, height, machine));
            Assert.Equal(pages, string.Join(' ', subpages.Select(subpage => subpage.Page).Distinct()));
            string all = string.Join('\n', subpages.SelectMany(subpage => subpage.Texts).Select(text => text.Text));
            IEnumerable<string> missing = facts.Split('|').Where(fact => !all.Contains(fact, StringComparison.Ordinal));
            faults.AddRange(missing.Concat(subpages.SelectMany(FaultsOf)).Select(fault => $"{width}x{height} {fault}"));
        }

        Assert.True(faults is [], string.Join('\n', faults.Distinct()));
    }

    [Fact]
    public void They_fit_in_every_language_with_twelve_hours_and_Fahrenheit()
    {
        using var machine = new FakeMachine("troubled");
        List<string> faults = [];
        foreach ((int width, int height) in BothWaysUp)
        {
            var stage = new Stage(width, height, machine);
            stage.Time.Wall = stage.Time.Wall.AddHours(2);
            foreach (Language language in Language.All)
            {
                stage.Values.Locale = new Locale(TemperatureUnit.Fahrenheit, HasTwelveHours: true, language);
                List<Subpage> subpages = SubpagesOf(stage, language == Language.English ? "" : "clock");
                faults.AddRange(subpages.SelectMany(FaultsOf).Select(fault => $"{width}x{height} {fault}"));
                Assert.Contains(subpages.SelectMany(subpage => subpage.Texts), text => text.Text.StartsWith("10:48"));
            }
        }

        Assert.True(faults is [], string.Join('\n', faults.Distinct()));
    }

    [Theory]
    [InlineData("proc/mdstat", "md0 : active raid1 sdb1[1]\n      100 blocks [2/1] [_U]\n", "RAID md0: degraded")]
    [InlineData("sys/class/thermal/thermal_zone0/temp", "82000\n", "cpu-thermal is hot: 82°C")]
    public void The_warning_names_its_cause_and_no_other(string file, string content, string message)
    {
        using var machine = new FakeMachine("pi");
        machine.Write(file, content);
        Subpage warning = Assert.Single(SubpagesOf(new Stage(machine: machine), "warning"));
        Assert.Equal(["Warning", message, "raspberrypi"], warning.Texts.Select(text => text.Text));
    }

    [Fact]
    public void A_full_pool_is_warned_of_by_its_free_space_on_every_glass()
    {
        using var machine = new FakeMachine("hypervisor");
        machine.Write("sys/class/block/sda3/size", "19531250000\n");
        foreach ((int width, int height) in BothWaysUp)
        {
            List<Subpage> subpages = SubpagesOf(new Stage(width, height, machine), "warning");
            Assert.Contains(subpages.SelectMany(subpage => subpage.Texts), text => text.Text.Contains("233G"));
            Assert.Empty(subpages.SelectMany(FaultsOf));
        }
    }

    [Theory]
    [InlineData("85%", "Battery 85%")]
    [InlineData("low", "")]
    public void A_clients_battery_shows_if_it_is_a_percentage(string published, string texts)
    {
        using var machine = new FakeMachine("pi");
        var stage = new Stage(machine: machine);
        stage.Publish("battery", published);
        IEnumerable<DrawnText> drawn = SubpagesOf(stage, "battery").SelectMany(subpage => subpage.Texts);
        Assert.Equal(texts, string.Join(' ', drawn.Select(text => text.Text)));
    }

    [Fact]
    public void They_lie_under_other_layers_and_leave_their_dwell_to_the_panel() =>
        Assert.All(LayersOf(new Stage(), ""), layer => Assert.Equal((-100, null), (layer.Z, layer.Dwell)));

    [Fact]
    public void No_pixel_is_lit_on_all_of_them()
    {
        using var machine = new FakeMachine("pi");
        List<Subpage> subpages = SubpagesOf(new Stage(machine: machine));
        Assert.DoesNotContain(
            Enumerable.Range(0, 128 * 64), pixel => subpages.All(subpage => subpage.Picture[pixel % 128, pixel / 128]));
    }

    [Fact]
    public void None_is_drawn_more_often_than_every_two_seconds()
    {
        using var machine = new FakeMachine("pi");
        var stage = new Stage(machine: machine);
        SubpagesOf(stage);
        foreach (Layer layer in LayersOf(stage, ""))
        {
            TimeSpan now = stage.Time.Now();
            stage.Time.Advance(stage.Values.Clock.NextTick(TimeSpan.FromSeconds(2), now) - now);
            stage.Show(layer);
            Assert.True(stage.Holds >= TimeSpan.FromSeconds(2), $"{layer.Name} holds for {stage.Holds}");
        }
    }

    private static IEnumerable<Layer> LayersOf(Stage stage, string page) =>
        Paths.Where(path => path.EndsWith($"{page}.json", StringComparison.Ordinal))
            .SelectMany(path => LayerFile.Load(path).Read(_ => stage.Reader)).Select(entry => entry.Layer);

    /// <summary>A title may scroll for longer than a dwell time, and a negative reading has a dash.</summary>
    private static IEnumerable<string> LayoutFaultsOf(Subpage subpage) =>
        FaultsOf(subpage with { Texts = [] })
            .Select(fault => $"{subpage.Picture.Width}x{subpage.Picture.Height} {fault}");

    private static IEnumerable<string> FaultsOf(Subpage subpage)
    {
        IEnumerable<string> faults =
        [
            .. subpage.LeftOut.Select(item => $"{item.Path} finds no room"),
            .. subpage.Texts.Where(text => text.EndShowsAfter >= UsualDwell)
                .Select(text => $"'{text.Text}' is cut off"),
            .. subpage.Texts.Where(text => Dash().IsMatch(text.Text)).Select(text => $"'{text.Text}' has a dash"),
            .. subpage.Texts
                .Where(text => subpage.Picture.Width <= 40 && text.BreaksWord && !Groups().IsMatch(text.Text))
                .Select(text => $"'{text.Text}' has a broken word"),
            .. Record.Exception(() => Ink.AssertRoomToShift(subpage.Picture)) is null ? [] : (string[])["can't shift"],
        ];
        return faults.Select(fault => $"{subpage.Page}: {fault.ReplaceLineEndings("|")}");
    }

    /// <summary>All that the daemon would show, once every value has been read.</summary>
    private static List<Subpage> SubpagesOf(Stage stage, string page = "") => SubpagesOf(stage, LayersOf(stage, page));

    private static List<Subpage> SubpagesOf(Stage stage, IEnumerable<Layer> layers)
    {
        (int width, int height) = (stage.Picture.Width, stage.Picture.Height);
        var probe = new LayerProbe(width, height, stage.Values);
        var context = new DrawContext(stage.Values, new Histories()) { LeftOut = [], Texts = [] };
        List<Subpage> subpages = [];
        foreach (Layer layer in layers.Where(layer => layer.ItemCount > 0))
        {
            LayerState? state;
            while ((state = probe.Examine(layer, stage.Time.Now()).State) is null)
            {
                Sample();
            }

            for (int subpage = 0; state == LayerState.Shown && (subpage == 0 || subpage < context.Subpages); subpage++)
            {
                var picture = new Bitmap(width, height);
                do
                {
                    Sample();
                    picture.Clear();
                    context.LeftOut.Clear();
                    context.Texts.Clear();
                    context.Draw(layer, subpage, picture, new Stopwatches(), stage.Time.Now());
                }
                while (context.IsPending);

                subpages.Add(new Subpage(layer.Page!, picture, [.. context.Texts], [.. context.LeftOut]));
            }
        }

        return subpages;

        void Sample()
        {
            stage.Wait(0.02);
            stage.Values.Sample();
        }
    }

    [GeneratedRegex(@"(?<!\w)-")]
    private static partial Regex Dash();

    /// <summary>An address or a time, which breaks between its groups.</summary>
    [GeneratedRegex(@"^[\da-f]+([.:][\da-f]*)+$")]
    private static partial Regex Groups();

    private sealed record Subpage(string Page, Bitmap Picture, DrawnText[] Texts, Item[] LeftOut);
}
