using Oledd.Base;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public sealed class RepeatTests : IDisposable
{
    private const string List = """
        "items":[{"type":"column","items":[
          {"type":"text","text":"head"},
          {"type":"column","items":[{"type":"text","repeat":"sensors","template":"{each} {temperature(each)}"}]},
          {"type":"text","text":"foot"}]}]
        """;

    private readonly FakeMachine _machine = new();
    private readonly Stage _stage;

    public RepeatTests() => _stage = new Stage(128, 40, _machine);

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void Entries_spill_onto_subpages_between_the_other_items()
    {
        Layer layer = _stage.Set($$"""{"page":"p",{{List}}}""");

        Assert.Equal(Lines("head", "cpu-thermal 47", "acpitz 28", "foot"), _stage.Show(layer).ToRows());
        Assert.Equal(2, _stage.Compositor.Subpages);
        _stage.Compositor.Compose([layer], _stage.Picture, _stage.Time.Now(), subpage: 1);
        _stage.Values.Sample();
        _stage.Compositor.Compose([layer], _stage.Picture, _stage.Time.Now(), subpage: 1);
        Assert.Equal(Lines("head", "nvme 39", " ", "foot"), _stage.Picture.ToRows());
    }

    [Fact]
    public void A_layer_without_a_page_turns_its_own_subpages()
    {
        Layer layer = _stage.Set($$"""{"dwell":1,{{List}}}""");
        _stage.Show(layer);
        _stage.Wait(1);
        Assert.Equal(Lines("head", "nvme 39", " ", "foot"), _stage.Show(layer).ToRows());
    }

    [Fact]
    public void A_layer_has_a_subpage_for_each_entry_that_it_holds_for()
    {
        Layer layer = _stage.Set("""
            {"page":"p","repeat":"sensors","when":{"value":"temperature(each)","above":30},
             "items":[{"type":"text","x":0,"template":"{each}"}]}
            """);

        Assert.Equal(Lines("cpu-thermal"), _stage.Show(layer).ToRows());
        Assert.Equal(2, _stage.Compositor.Subpages);
    }

    [Fact]
    public void A_value_published_under_a_lists_name_leaves_its_repeats_alone()
    {
        _stage.Publish("sensors", "3");
        Layer layer = _stage.Set($$"""{"page":"p",{{List}}}""");

        Assert.Equal(Lines("head", "cpu-thermal 47", "acpitz 28", "foot"), _stage.Show(layer).ToRows());
        Assert.Equal("3", _stage.Expand("{sensors}"));
    }

    [Fact]
    public void Outside_a_repeat_each_is_a_name_like_any_other()
    {
        _stage.Publish("each", "mine");
        Assert.Equal("mine", _stage.Expand("{each}"));
    }

    [Fact]
    public void Drawing_a_repeat_again_allocates_nothing()
    {
        Layer layer = _stage.Set($$"""{"page":"p",{{List}}}""");
        _stage.Show(layer);
        long allocated = long.MaxValue;
        for (int subpage = 1; subpage < 8; subpage++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            _stage.Compositor.Compose([layer], _stage.Picture, _stage.Time.Now(), subpage);
            allocated = Math.Min(allocated, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, allocated);
    }

    private static string Lines(params string[] lines) =>
        new Stage(128, 40).Show($$"""{"type":"text","x":0,"text":"{{string.Join("\\n", lines)}}"}""").ToRows();
}
