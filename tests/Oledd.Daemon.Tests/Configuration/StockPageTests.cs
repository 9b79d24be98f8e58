using Oledd.Base.Ini;
using Oledd.Daemon.Displays;

namespace Oledd.Daemon.Tests.Configuration;

public sealed class StockPageTests : IDisposable
{
    private const string All = "status system network disks readings sensors battery clock music warning";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void They_join_the_usual_folder_on_the_first_panel_by_their_files_names()
    {
        _folder.Write("15-tank.json", """{"page":"tank"}""");
        LoadedConfiguration loaded = Load("[panel]\n[panel side]");
        Assert.Equal(All.Replace("status", "status tank"), PagesOf(loaded));
        Assert.Equal("", PagesOf(loaded, panel: 1));
        Assert.Subset(NamesOf(loaded).ToHashSet(), new HashSet<string> { "10-status", "20-system", "30-network" });
    }

    [Fact]
    public void Another_folder_gets_them_only_by_the_key()
    {
        string own = $"[daemon]\nlayers-dir = {_folder.Root}\n[panel]\n[panel side]\npages = clock";
        var loaded = new LoadedConfiguration(Settings.Parse(own));
        Assert.Equal(("", "clock"), (PagesOf(loaded), PagesOf(loaded, panel: 1)));
    }

    [Theory]
    [InlineData("10-status.json", "[]", "10-status", false)]
    [InlineData("10-status.json", """{"name":"mine","page":"status"}""", "10-status", false)]
    [InlineData("mine.json", """{"name":"10-status","page":"status"}""", "10-status", false)]
    [InlineData("mine.json", """{"page":"status"}""", "10-status", true)]
    [InlineData("mine.json", """{"page":"clock"}""", "36-clock", false)]
    [InlineData("mine.json", """{"page":"music"}""", "37-music", false)]
    public void A_file_may_take_ones_place(string file, string json, string layer, bool stays)
    {
        string path = _folder.Write(file, json);
        LoadedConfiguration loaded = Load("");
        var stock = loaded.LayersFor(loaded.Settings.Displays[0]).Where(owned => owned.File != path);
        Assert.Equal(stays, stock.Any(owned => owned.Name == layer));
        Assert.Empty(loaded.LayerMistakes);
    }

    [Fact]
    public void A_client_s_page_takes_the_place_of_one_that_0_1_0_lacked_for_as_long_as_it_lasts()
    {
        using var daemon = new DaemonProcess("panel.pages=clock", "panel.shift-every=never");
        using var client = new RawClient(daemon);

        client.Call("layer.set", """{"name":"dot","page":"clock","width":1,"height":1,"data":"gA=="}""");
        Assert.Equal(1, client.Screenshot().ToRows().Count('#'));

        client.Call("layer.remove", """{"name":"dot"}""");
        Assert.InRange(client.Screenshot().ToRows().Count('#'), 100, 4000);
    }

    [Theory]
    [InlineData("clock, tank status", "36-clock tank 10-status logo")]
    [InlineData("music readings", "37-music 33-readings logo tank")]
    [InlineData("system", "20-system logo tank")]
    [InlineData("None", "logo tank")]
    public void The_key_chooses_among_them_and_orders_all_pages(string pages, string layers)
    {
        _folder.Write("10-status.json", """{"page":"status"}""");
        _folder.Write("36-clock.json", "[]");
        _folder.Write("logo.json", "{}");
        _folder.Write("tank.json", """{"page":"tank"}""");
        Assert.Equal(layers, string.Join(' ', NamesOf(Load($"[panel]\npages = {pages}"))));
    }

    [Fact]
    public void An_edited_copy_takes_the_place_of_a_chosen_page_whatever_its_layer_is_named()
    {
        _folder.Write("10-status.json", """{"name":"mine","page":"status"}""");
        Assert.Equal(["mine"], NamesOf(Load("[panel]\npages = status")));
    }

    [Fact]
    public void A_wrong_name_comes_with_its_place() => Assert.Equal(
        ["test.conf:4: pages: there is no page 'clok'; did you mean 'clock'?"],
        Load("[panel]\npages = status clok").LayerMistakes);

    [Theory]
    [InlineData("[panel]\npages = clock clock", "pages: names 'clock' twice")]
    [InlineData("[daemon]\nlanguage = tlh", "language: 'tlh' is not allowed; use en, en-US, cs,")]
    [InlineData("[daemon]\ntime-format = am", "time-format: 'am' is not allowed; use 24h or 12h")]
    [InlineData("[daemon]\ntemperature-unit = farenheit", "temperature-unit: 'farenheit' is not allowed; did you mean")]
    public void A_wrong_key_says_what_is_allowed(string text, string cause) => Assert.Contains(
        $"test.conf:2: {cause}", Assert.Throws<ConfigurationException>(() => Settings.Parse(text)).Message);

    [Fact]
    public void The_keys_follow_a_reload_also_in_a_clients_template()
    {
        using var daemon = new DaemonProcess(
            folder => folder.Write("oledd.conf", "[panel]\npages = clock status\nshift-every = never"));
        using var client = new RawClient(daemon);
        client.Call("layer.set", """{"name":"a","items":[{"type":"text","text":"68°F"}],"wait":true}""");
        Graphics.Bitmap fahrenheit = client.Screenshot();
        client.Call("value.set", """{"name":"water","value":20}""");
        client.Call("layer.set", """{"name":"a","items":[{"type":"text","template":"{water:degrees}"}],"wait":true}""");
        Assert.Equal(["36-clock", "10-status", "a"], client.LayerNames());
        Assert.False(client.Screenshot().SameAs(fahrenheit));

        daemon.Folder.Write(
            "oledd.conf",
            "[daemon]\ntemperature-unit = fahrenheit\n[panel]\npages = system clock\nshift-every = never");
        client.Call("reload", """{"wait":true}""");

        Assert.Equal(["20-system", "36-clock", "a"], client.LayerNames());
        Assert.True(client.Screenshot().SameAs(fahrenheit));
    }

    private static IEnumerable<string> NamesOf(LoadedConfiguration loaded) =>
        loaded.LayersFor(loaded.Settings.Displays[0]).Select(owned => owned.Name);

    private static string PagesOf(LoadedConfiguration loaded, int panel = 0) =>
        string.Join(' ', loaded.LayersFor(loaded.Settings.Displays[panel]).Select(one => one.Layer.Page).Distinct());

    private LoadedConfiguration Load(string text) =>
        new(Settings.Parse($"[daemon]\nlayers-dir = {_folder.Root}\n{text}"), usualLayersDir: _folder.Root);
}
