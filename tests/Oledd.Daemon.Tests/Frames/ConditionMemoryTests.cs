using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Frames;

/// <summary>Hysteresis and lingering follow a value's whole course, whether or not the layer is in sight.</summary>
public sealed class ConditionMemoryTests : IDisposable
{
    private const string Hot = """{"value":"t","above":70,"hysteresis":5,"linger":0}""";
    private const string Lingers = """{"value":"t","above":70,"linger":10}""";

    private readonly VirtualDisplay _display = new("shift-every=never", "page-dwell=never", "dim-after=never");
    private readonly Dictionary<string, PublishedValue> _published = [];

    public static TheoryData<string> Hidings => ["page", "cover", "invisible", "condition", "row", "dark"];

    private bool IsLit => _display.Glass![64, 32];

    public void Dispose() => _display.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(""",{"type":"text","text":"more"}""")]
    public void A_layer_that_is_set_again_goes_on_from_where_its_tests_were(string moreItems)
    {
        Put(Hot);
        Publish(71);
        Publish(67);

        Put(Hot, moreItems);

        Assert.True(IsLit);
        Put(Hot.Replace("70", "69"));
        Assert.False(IsLit);
    }

    [Fact]
    public void A_test_does_not_take_over_from_its_twin_for_another_size_of_panel()
    {
        const string layer = """
            {"items":[
              {"type":"rectangle","when":{"value":"t","above":70,"hysteresis":5,"linger":0,"max-height":32}},
              {"type":"rectangle","fill":true,"when":{"value":"t","above":70,"hysteresis":5,"linger":0}}]}
            """;
        _display.Put("layer", layer);
        Publish(71);
        Publish(67);

        _display.Put("layer", layer);
        _display.Run(seconds: 1);

        Assert.True(IsLit);
    }

    [Fact]
    public void A_layer_file_that_is_read_again_goes_on_from_where_its_tests_were()
    {
        Scene scene = _display.Scene;
        Reload();
        Publish(71);
        Publish(67);

        Reload();

        Assert.True(IsLit);

        void Reload()
        {
            string json = $$"""{"when":{{Hot}},"items":[{"type":"rectangle","fill":true}]}""";
            Layer layer = LayerFile.From(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json)), "a.json")
                .Read(_ => scene.Reader)[0].Layer;
            scene.Change(() => scene.Configure(scene.Settings, scene.Fonts, [new(layer, 0) { File = "a.json" }]));
            _display.Run(seconds: 1);
        }
    }

    [Theory]
    [MemberData(nameof(Hidings))]
    public void Hysteresis_sees_the_readings_that_come_while_the_layer_is_hidden(string hiding)
    {
        Put(Hot);
        Publish(60);

        WhileHidden(hiding, () => Array.ForEach([71, 67], Publish));
        Assert.True(IsLit);

        WhileHidden(hiding, () => Array.ForEach([60, 67], Publish));
        Assert.False(IsLit);
    }

    [Theory]
    [MemberData(nameof(Hidings))]
    public void Lingering_counts_from_the_failure_and_not_from_the_next_drawing(string hiding)
    {
        Put(Lingers);
        Publish(71);

        WhileHidden(hiding, () =>
        {
            Publish(60);
            _display.Run(seconds: 6);
        });

        Assert.True(IsLit);
        _display.Run(seconds: 3);
        Assert.False(IsLit);
    }

    [Fact]
    public void On_a_dark_panel_no_built_in_value_is_read_for_it()
    {
        Put("""{"value":"cpu","above":70,"hysteresis":5}""");
        _display.Scene.Change(_display.Scene.Light.Sleep);
        _display.Run(seconds: 10);
        int steps = _display.Steps;

        _display.Run(seconds: 600);

        Assert.Equal(steps, _display.Steps);
        Assert.Equal(Moment.Never, _display.Values.Sample());
    }

    private void Put(string condition, string moreItems = "")
    {
        _display.Put("layer", $$"""
            {"page":"p","unless":{"value":"condition"},"items":[
              {"type":"row","unless":{"value":"row"},"items":[{"type":"rectangle","fill":true,"when":{{condition}} }]}
              {{moreItems}}]}
            """);
        _display.Run(seconds: 1);
    }

    private void Publish(int reading) => Set("t", $"{reading}");

    private void Set(string name, string? text)
    {
        _published.Remove(name);
        if (text is not null)
        {
            _published[name] = new PublishedValue(text, Moment.Never);
        }

        _display.Values.Publish(new Dictionary<string, PublishedValue>(_published));
        _display.Run(seconds: 1);
    }

    private void WhileHidden(string hiding, Action meanwhile)
    {
        Scene scene = _display.Scene;
        LayerStack shown = scene.Layers;
        Action hide = hiding switch
        {
            "page" => () => _display.Put("other", """{"page":"other","front":"stay"}"""),
            "cover" => () => _display.Put("cover", "{}"),
            "invisible" => () => _display.Put(shown.All[0].Layer with { Visible = false }),
            "dark" => () => scene.Change(scene.Light.Sleep),
            _ => () => Set(hiding, "1"),
        };
        hide();
        _display.Run(seconds: 1);
        Assert.False(_display.Glass?[64, 32] ?? false);

        meanwhile();

        scene.Change(() => scene.SetLayers(shown, "removed"));
        scene.Change(() => scene.Light.Wake(evenAtNight: true));
        Set(hiding, null);
    }
}
