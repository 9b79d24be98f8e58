using Oledd.Base;
using Oledd.Layers.Reading;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class ConditionTests
{
    [Theory]
    [InlineData("""{"value":"n"}""", true)]
    [InlineData("""{"value":"missing"}""", false)]
    [InlineData("""{"value":"missing","below":1}""", false)]
    [InlineData("""{"value":"n","above":69.9}""", true)]
    [InlineData("""{"value":"n","above":70}""", false)]
    [InlineData("""{"value":"n","below":70}""", false)]
    [InlineData("""{"value":"n","above":60,"below":80}""", true)]
    [InlineData("""{"value":"n","equals":70}""", true)]
    [InlineData("""{"value":"n","equals":"70"}""", true)]
    [InlineData("""{"value":"state","equals":"play"}""", true)]
    [InlineData("""{"value":"state","equals":"stop"}""", false)]
    [InlineData("""{"value":"state","above":0}""", false)]
    [InlineData("""{"value":"n","min-width":2}""", false)]
    [InlineData("""{"all":[{"value":"n"},{"value":"missing"}]}""", false)]
    [InlineData("""{"any":[{"value":"missing"},{"all":[{"value":"n"},{"max-width":1}]}]}""", true)]
    public void When_and_unless_are_opposites(string condition, bool holds)
    {
        var stage = new Stage(1, 1);
        stage.Publish("n", "70.0");
        stage.Publish("state", "play");
        Assert.Equal(holds, stage.Show($$"""{"type":"rectangle","when":{{condition}}}""")[0, 0]);
        Assert.Equal(!holds, stage.Show($$"""{"type":"rectangle","unless":{{condition}}}""")[0, 0]);
    }

    [Theory]
    [InlineData("when")]
    [InlineData("unless")]
    public void A_value_that_is_not_read_yet_decides_nothing(string field)
    {
        using var machine = new FakeMachine();
        var stage = new Stage(1, 1, machine);
        string condition = $$""" "{{field}}":{"value":"load","above":9} """;

        Layer items = stage.Items($$"""{"type":"rectangle",{{condition}}}""");
        stage.Compositor.Compose([items], stage.Picture, stage.Time.Now());

        Assert.False(stage.Picture[0, 0]);
        Assert.Null(new LayerProbe(1, 1, stage.Values).Examine(stage.Set($"{{{condition}}}"), stage.Time.Now()).State);
    }

    [Fact]
    public void Hysteresis_moves_the_threshold_while_it_holds()
    {
        var stage = new Stage(1, 1);
        Layer layer = stage.Items("""{"type":"rectangle","when":{"value":"n","above":70,"hysteresis":5}}""");
        string[] readings = ["69", "71", "66", "65", "69", "71"];
        Assert.Equal([false, true, true, false, false, true], readings.Select(reading =>
        {
            stage.Publish("n", reading);
            return stage.Show(layer)[0, 0];
        }));
    }

    [Fact]
    public void Lingering_counts_from_the_failure_and_asks_for_a_redraw()
    {
        var stage = new Stage(1, 1);
        Layer layer = stage.Items("""{"type":"rectangle","when":{"value":"n","equals":1,"linger":5}}""");
        stage.Publish("n", "1");
        stage.Show(layer);
        stage.Wait(100);
        stage.Publish("n", "0");

        Assert.True(stage.Show(layer)[0, 0]);
        Assert.Equal(TimeSpan.FromSeconds(5), stage.Holds);
        stage.Wait(5);
        Assert.False(stage.Show(layer)[0, 0]);
    }

    [Theory]
    [InlineData("""{"when":{"above":1}}""", "when.value: is required")]
    [InlineData("""{"when":{"value":"n","above":2,"below":1}}""", "when.below: must be more than above")]
    [InlineData("""{"when":{"value":"n","hysteresis":1}}""", "when.hysteresis: must not be negative, and goes only")]
    [InlineData("""{"when":{"value":"n","equals":true}}""", "when.equals: must be a string or a number")]
    [InlineData("""{"when":{"value":"time"}}""", "when.value: 'time' can be shown, but not tested")]
    [InlineData("""{"when":{"any":[]}}""", "when.any: must have at least one")]
    [InlineData("""{"front":"once"}""", "front: needs a page")]
    [InlineData("""{"page":"p","front":"once","stay-when":{"value":"n"}}""", "stay-when: needs a front of 'stay'")]
    [InlineData("""{"activity":"a,,b"}""", "activity: a value's name has")]
    [InlineData("""{"activity":"a,b,c,d,e,f,g,h,i"}""", "activity: must be at most 8 names")]
    [InlineData("""{"repeat":"cpu"}""", "repeat: must be disks")]
    [InlineData("""{"items":[{"type":"line","repeat":"disks"}]}""", "items[0].repeat: needs a row or column")]
    [InlineData(
        """{"repeat":"disks","items":[{"type":"row","items":[{"type":"line","repeat":"disks"}]}]}""",
        "repeat: cannot go with items that repeat")]
    [InlineData("""{"items":[{"type":"icon","name":"ok","value":1}]}""", "items[0].value: goes only with the icons")]
    public void Mistakes_are_named(string layer, string message) =>
        Assert.StartsWith(message, Assert.Throws<FieldException>(() => new Stage().Set(layer)).Message);

    [Fact]
    public void A_layers_fields_survive_saving()
    {
        var stage = new Stage();
        Layer layer = stage.Set("""
            {"page":"p","when":{"value":"a"},"unless":{"any":[{"value":"b"}]},"repeat":"disks","front":"stay",
             "stay-when":{"value":"c"},"wake":true,"activity":"ip(eth0), {title} ,disk(/a,b)"}
            """);

        Layer restored = stage.Restore(layer);

        Assert.Equal(
            layer with { When = null, Unless = null, StayWhen = null, Activity = null },
            restored with { When = null, Unless = null, StayWhen = null, Activity = null });
        Assert.Equal([new("ip", "eth0"), new("title"), new("disk", "/a,b")], restored.Activity!);
        Assert.Equal(layer.StayWhen!.Json, restored.StayWhen!.Json);
        Assert.Equal(layer.When!.Json, restored.When!.Json);
        Assert.Equal(layer.Unless!.Json, restored.Unless!.Json);
    }

    [Fact]
    public void The_manuals_examples_are_valid_and_get_no_warnings()
    {
        string[] parts = File.ReadAllText(Repository.PathTo("docs/conditions.md")).Split("```");
        string[] examples = [.. parts.Where((_, index) => index % 2 == 1).Select(part => part["json".Length..])];
        Assert.NotEmpty(examples);
        Assert.All(examples, json =>
        {
            Assert.True(Schema.Accepts(json));
            Assert.Empty(LayerWarnings.OfValues(new Stage().Set(json).ValueNames, published: []));
        });
    }

    [Theory]
    [InlineData("temp", "temperature")]
    [InlineData("mem", "memory")]
    [InlineData("CPU", "cpu")]
    [InlineData("cup", "cpu")]
    [InlineData("memory.usd", "memory.used")]
    [InlineData("water", null)]
    [InlineData("data", null)]
    [InlineData("channel", null)]
    [InlineData("timer", null)]
    [InlineData("cpu2", null)]
    [InlineData("tempo", null)]
    [InlineData("temperature.garden", null)]
    [InlineData("music.state", null)]
    [InlineData("each", null)]
    public void Only_names_that_are_nearly_built_in_get_a_warning(string name, string? meant)
    {
        Layer layer = new Stage().Set($$$"""{"when":{"value":"{{{name}}}"}}""");
        Assert.Equal(meant, LayerWarnings.OfValues(layer.ValueNames, []).SingleOrDefault()?.Split('\'')[^2]);
        Assert.Empty(LayerWarnings.OfValues(layer.ValueNames, published: [name]));
    }
}
