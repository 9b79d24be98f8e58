using System.Text.Json.Nodes;

namespace Oledd.Daemon.Tests.Hosting;

public sealed class ReloadTests : IDisposable
{
    private const string Broken = "{\n  \"z\": \"high\"\n}";

    private readonly DaemonProcess _daemon = new(folder => folder.Write("layers.d/old.json", "{}"));
    private readonly RawClient _client;

    public ReloadTests()
    {
        _client = new RawClient(_daemon);
        _client.Call("layer.set", """{"name":"mine","wait":true}""");
    }

    public void Dispose()
    {
        _client.Dispose();
        _daemon.Dispose();
    }

    [Fact]
    public void Files_and_keys_change_without_a_blink_and_clients_layers_stay_on_top()
    {
        _client.Call("subscribe", """{"events":["power.changed","layer.gone"]}""");
        File.Move(_daemon.Folder.PathTo("layers.d/old.json"), _daemon.Folder.PathTo("layers.d/new.json"));
        _daemon.Folder.Write("oledd.conf", "[panel]\nbrightness = 30");

        _client.Call("reload", """{"wait":true}""");

        Assert.Equal(["new", "mine"], _client.LayerNames());
        Assert.Equal(30, (int)_client.Call("brightness")["percent"]!);
        _client.Call("layer.remove", """{"name":"mine"}""");
        Assert.Equal(("old", "mine"), ((string?)_client.NextEvent()["name"], (string?)_client.NextEvent()["name"]));
    }

    [Fact]
    public void Panels_come_change_and_go()
    {
        _daemon.Folder.Write("oledd.conf", "[panel]\nmodel = tso12832-00\nrotation = 90\n[panel side]");
        Assert.NotNull(_client.Call("reload", """{"wait":true}"""));

        Assert.Equal((32, 128), (_client.Screenshot().Width, _client.Screenshot().Height));
        Assert.Equal(["old", "mine"], _client.LayerNames());
        Assert.True((bool)_client.Call("layer.set", """{"panel":"side","name":"a","wait":true}""")["shown"]!);

        _daemon.Folder.Write("oledd.conf", "");
        _daemon.Process.Signal(ChildProcess.SigHup);
        Eventually.True(() => _client.Call("status")["panels"]!.AsArray().Count == 1);
        Assert.Equal(128, _client.Screenshot().Width);
    }

    [Fact]
    public void A_layer_keeps_its_levels_while_its_panel_has_one_bit()
    {
        const string grey = "[panel]\nmodel = ssd1327-128x128\nshift-every = never";
        Reload(grey);
        _client.Call("layer.set", """{"name":"mine","width":2,"height":1,"ink":5,"format":"gray4","data":"8w=="}""");

        Reload("[panel]\nshift-every = never");
        Assert.Equal("#.", _client.Corner(2, 1));

        Reload(grey);
        string levels = (string)_client.Call("screenshot", """{"format":"gray4"}""")["data"]!;
        Assert.Equal(0x51, Convert.FromBase64String(levels)[0]);
    }

    [Fact]
    public void A_panel_keeps_its_layers_and_wear_in_another_letter_case_and_announces_them_when_it_goes()
    {
        Reload("[panel]\n[panel side]");
        _client.Call("layer.set", """{"panel":"side","name":"a","wait":true}""");
        _client.Call("subscribe", """{"panel":"side","events":["layer.gone"]}""");

        Reload("[panel]\n[panel Side]");
        Assert.Equal(["a"], _client.LayerNames("""{"panel":"Side"}"""));
        _client.Call("sync", """{"panel":"Side"}""");

        Reload("[panel]");
        JsonNode gone = _client.NextEvent();
        Assert.Equal("Side a removed", $"{gone["panel"]} {gone["name"]} {gone["reason"]}");
        Assert.EndsWith("/side.virtual.wear", Assert.Single(Directory.GetFiles(_daemon.Folder.PathTo("state"))));
    }

    [Theory]
    [InlineData("oledd.conf", "[panel]\nbrightness = 30\nmax-fps = fast", "oledd.conf:3: max-fps: ")]
    [InlineData(
        "oledd.conf", "[panel]\nbrightness = 30\n[daemon]\ngroup = other", "group: changing it needs a restart")]
    [InlineData("layers.d/broken.json", Broken, "broken.json:2: z: ")]
    [InlineData("layers.d/twin.json", """{"name":"old"}""", "old.json already has a layer 'old'")]
    public void One_mistake_and_nothing_is_applied(string file, string content, string complaint)
    {
        _daemon.Folder.Write("layers.d/added.json", "{}");
        _daemon.Folder.Write("oledd.conf", "[panel]\nbrightness = 30");
        _daemon.Folder.Write(file, content);

        JsonNode error = _client.Try("reload")["error"]!;

        Assert.Contains(complaint, (string?)error["message"]);
        Assert.Equal(["old", "mine"], _client.LayerNames());
        Assert.Equal(100, (int)_client.Call("brightness")["percent"]!);
    }

    [Fact]
    public void A_file_cannot_take_a_client_s_layer_and_the_log_says_so()
    {
        _daemon.Folder.Write("layers.d/mine.json", "{}");

        _client.Call("reload");

        Assert.Null(_client.Call("layer.list")["layers"]![1]!["file"]);
        Eventually.True(() => _daemon.Log.Contains("the layer 'mine' is left out"));
    }

    [Fact]
    public void At_start_a_broken_layer_file_is_reported_and_the_others_load()
    {
        _daemon.Stop();
        _daemon.Folder.Write("layers.d/broken\u001b[2J.json", Broken);
        _daemon.Folder.Write("layers.d/broken.json", Broken);

        _daemon.Start();

        using var client = new RawClient(_daemon);
        Assert.Equal(["old", "mine"], client.LayerNames());
        Assert.Contains("broken.json:2: z: must be a whole number", _daemon.Log);
        Assert.DoesNotContain('\u001b', _daemon.Log);
    }

    private void Reload(string configuration)
    {
        _daemon.Folder.Write("oledd.conf", configuration);
        _client.Call("reload");
    }
}
