using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Storage;
using Oledd.Daemon.Tests.Released;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Storage;

public sealed class SavedStateTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _time = new();
    private readonly RecordingLog _log = new();

    private string Path => _folder.PathTo("saved");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Lasting_layers_survive_a_kill_and_transient_ones_do_not()
    {
        using var daemon = new DaemonProcess("panel.shift-every=never");
        using var before = new RawClient(daemon);
        before.Call("layer.draw", """{"name":"under","width":8,"height":1,"data":"pQ=="}""");
        before.Call("value.set", """{"name":"water","value":"warm"}""");
        before.Call("layer.set", """{"name":"over","y":9,"ttl":"1h","items":[{"type":"text","template":"{water}"}]}""");
        Bitmap picture = before.Screenshot();
        before.Call("layer.set", """{"name":"passing","transient":true}""");
        string file = daemon.SocketPath + ".layers";
        Eventually.True(() => File.Exists(file) && File.ReadAllText(file).Contains("\"over\""));

        daemon.Stop(ChildProcess.SigKill);
        daemon.Start();

        using var after = new RawClient(daemon);
        Assert.Equal(["under", "over"], after.LayerNames());
        Assert.Equal(picture.ToRows(), after.Screenshot().ToRows());
        Assert.InRange((double)after.Call("layer.list")["layers"]![1]!["ttl"]!, 3000, 3599.5);
    }

    [Fact]
    public void A_framebuffer_keeps_its_rows_on_a_panel_of_another_shape()
    {
        Scene before = NewScene();
        Bitmap picture = Pictures.Noise(new Random(1), 128, 64);
        using (new SavedState(Path, [before], NewValues(), _time, _log, _log.Bugs))
        {
            var layer = new OwnedLayer(new Layer("a") { Framebuffer = picture }, Owner: 0);
            before.Change(() => before.SetLayers(before.Layers.With(layer), "removed"));
        }

        Scene after = NewScene("rotation = 90");
        new SavedState(Path, [after], NewValues(), _time, _log, _log.Bugs).Dispose();

        Assert.True(picture.SameAs(after.Layers.All[0].Layer.Framebuffer!));
    }

    [Fact]
    public void A_clock_that_has_started_again_lengthens_no_ttl()
    {
        ClientValues before = NewValues();
        using (new SavedState(Path, [], before, _time, _log, _log.Bugs))
        {
            before.Set("a", new PublishedValue("1", _time.Now() + TimeSpan.FromSeconds(30)), InProcessDaemon.User(0));
        }

        var rebooted = new FakeTimeProvider(DateTimeOffset.MinValue);
        var after = new ClientValues(new LiveValues(rebooted), rebooted);
        new SavedState(Path, [], after, rebooted, _log, _log.Bugs).Dispose();

        Assert.Equal(30, after.List()[0].Value.Expires.TotalSeconds, precision: 3);
    }

    [Fact]
    public void A_stream_of_changes_is_saved_every_second()
    {
        Scene scene = NewScene();
        using var saved = new SavedState(Path, [scene], NewValues(), _time, _log, _log.Bugs);

        for (int tenth = 1; tenth <= 30; tenth++)
        {
            var layer = new OwnedLayer(new Layer("moving") { X = tenth }, Owner: 0);
            scene.Change(() => scene.SetLayers(scene.Layers.With(layer), "removed"));
            _time.Advance(TimeSpan.FromMilliseconds(100));
        }

        Assert.Contains("\"x\":30", File.ReadAllText(Path));
    }

    [Fact]
    public void What_cannot_be_restored_is_kept_aside_and_the_rest_comes_back()
    {
        string content = File.ReadAllText(ReleasedSurfaceTests.Sample("saved-v1.layers")).Replace("xor", "nand");
        File.WriteAllText(Path, content);
        Scene scene = NewScene();

        new SavedState(Path, [scene], NewValues(), _time, _log, _log.Bugs).Dispose();

        Assert.Equal("words", Assert.Single(scene.Layers.All).Name);
        Assert.Equal(content, File.ReadAllText(Path + ".damaged"));
        Assert.Contains("words", File.ReadAllText(Path));
        Assert.Contains("layers[0].layer.blend", Assert.Single(_log.Lines));
    }

    [Fact]
    public void A_newer_release_s_file_is_left_alone()
    {
        const string newer = """{"version":2,"scenes":[]}""";
        File.WriteAllText(Path, newer);
        ClientValues values = NewValues();

        using (new SavedState(Path, [], values, _time, _log, _log.Bugs))
        {
            values.Set("a", new PublishedValue("1", Moment.Never), InProcessDaemon.User(0));
        }

        Assert.Equal(newer, File.ReadAllText(Path));
        Assert.Contains("a newer oledd wrote it in format 2", Assert.Single(_log.Lines));
    }

    [Fact]
    public void A_file_that_becomes_readable_adds_to_what_clients_have_set_since()
    {
        Directory.CreateDirectory(Path);
        Scene scene = NewScene();
        using (new SavedState(Path, [scene], NewValues(), _time, _log, _log.Bugs))
        {
            var layer = new OwnedLayer(new Layer("words") { X = 77 }, Owner: 0);
            scene.Change(() => scene.SetLayers(scene.Layers.With(layer), "removed"));
            _time.Advance(TimeSpan.FromSeconds(2));
            Directory.Delete(Path);
            File.Copy(ReleasedSurfaceTests.Sample("saved-v1.layers"), Path);
        }

        Scene next = NewScene();
        new SavedState(Path, [next], NewValues(), _time, _log, _log.Bugs).Dispose();

        Assert.Equal(2, next.Layers.All.Length);
        Assert.Equal(77, next.Layers.Find("words")!.Layer.X);
    }

    [Fact]
    public void A_save_that_fails_is_reported_and_tried_again_with_no_further_change()
    {
        Scene scene = NewScene();
        using var saved = new SavedState(Path, [scene], NewValues(), _time, _log, _log.Bugs);
        Directory.CreateDirectory(Path + ".new/in the way");
        scene.Change(() => scene.SetLayers(scene.Layers.With(new OwnedLayer(new Layer("words"), 0)), "removed"));
        _time.Advance(TimeSpan.FromMinutes(5));
        Assert.StartsWith("clients' layers and values: ", saved.Problem);

        Directory.Delete(Path + ".new", recursive: true);
        _time.Advance(TimeSpan.FromSeconds(10));

        Assert.Contains("words", File.ReadAllText(Path));
        Assert.Null(saved.Problem);
        Assert.Single(_log.Lines);
        File.Delete(Path);
        _time.Advance(TimeSpan.FromMinutes(5));
        Assert.False(File.Exists(Path));
    }

    [Fact]
    public void Damaged_files_are_restored_or_refused()
    {
        var random = new Random(1);
        byte[] whole = File.ReadAllBytes(ReleasedSurfaceTests.Sample("saved-v1.layers"));

        Exception?[] outcomes = [.. Enumerable.Range(0, Mutation.Rounds)
            .Select(_ => Mutation.Of(whole, random))
            .Select(bytes => Record.Exception(() => SavedFormat.Read(bytes, [NewScene()], NewValues(), _time.Now())))];

        Assert.All(outcomes, failure => Assert.True(failure is null or InvalidDataException or NewerFormatException));
        Assert.Contains(null, outcomes);
    }

    private ClientValues NewValues() => new(new LiveValues(_time), _time);

    private Scene NewScene(params string[] keys) =>
        new(Settings.Panel(keys), new FontLibrary([], []), new PanelEvents("main", new EventHub()), new(_time));
}
