using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Protocol;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Values;

/// <summary>A value makes a frame only if something on the panel shows or tests it.</summary>
public sealed class ValuesByNameTests : IDisposable
{
    private const string ShowsA = """ "items":[{"type":"text","template":"{a}"}] """;

    private readonly VirtualDisplay _display = new("shift-every=never", "refresh-every=never", "page-dwell=never");
    private readonly ClientValues _values;
    private int _number;

    public ValuesByNameTests() => _values = new ClientValues(_display.Values, _display.Time);

    public void Dispose() => _display.Dispose();

    [Theory]
    [InlineData(""" "items":[{"type":"text","template":"{a}"}] """)]
    [InlineData(""" "items":[{"type":"bar","value":"a"}] """)]
    [InlineData(""" "items":[{"type":"text","text":"x","when":{"value":"a","above":1000}}] """)]
    [InlineData(""" "page":"hidden","when":{"value":"a","above":1000} """)]
    [InlineData(""" "activity":"a" """)]
    public void Only_the_value_that_a_layer_reads_wakes_the_panel(string fields)
    {
        _display.Put("layer", $"{{{fields}}}");

        Assert.False(Wakes("b"));
        Assert.True(Wakes("a"));
        Assert.True(Wakes("a"));
        Assert.False(Wakes("b"));
    }

    [Fact]
    public void A_change_draws_only_the_layers_that_read_it()
    {
        _display.Put("one", $$"""{"height":20,{{ShowsA}}}""");
        _display.Put("two", """{"y":20,"items":[{"type":"text","template":"{b}"}]}""");
        _display.Run(seconds: 1);
        long before = _display.Loop.Renderer.Compositor.Renderings;

        Assert.True(Wakes("a"));

        Assert.Equal(1, _display.Loop.Renderer.Compositor.Renderings - before);
    }

    [Theory]
    [InlineData("layer", """{"items":[{"type":"text","template":"{b}"}]}""")]
    [InlineData("layer", """{"visible":false}""")]
    [InlineData("layer", $$"""{"x":500,{{ShowsA}}}""")]
    [InlineData("layer", $$"""{"page":"second",{{ShowsA}}}""")]
    [InlineData("cover", "{}")]
    public void A_value_that_is_out_of_sight_makes_no_frame_and_is_fresh_when_it_returns(string name, string change)
    {
        _display.Put("first", """{"page":"first"}""");
        _display.Put("layer", $"{{{ShowsA}}}");
        Assert.True(Wakes("a"));
        LayerStack shown = _display.Scene.Layers;
        string one = _display.Glass!.ToRows();

        _display.Put(name, change);
        Assert.False(Wakes("a"));

        _display.Scene.Change(() => _display.Scene.SetLayers(shown, "removed"));
        _display.Run(seconds: 1);
        Assert.NotEqual(one, _display.Glass!.ToRows());
        _number = 0;
        Assert.True(Wakes("a"));
        Assert.Equal(one, _display.Glass!.ToRows());
    }

    [Fact]
    public void A_value_that_changed_in_the_dark_is_fresh_when_the_panel_wakes()
    {
        _display.Put("layer", """{"when":{"value":"a","equals":2},"items":[{"type":"text","text":"x"}]}""");
        Assert.True(Wakes("a"));
        _display.Scene.Change(_display.Scene.Light.Sleep);

        Assert.False(Wakes("a"));

        _display.Scene.Change(() => _display.Scene.Light.Wake(evenAtNight: true));
        _display.Run(seconds: 1);
        Assert.Contains('#', _display.Glass!.ToRows());
    }

    [Fact]
    public void A_value_that_changes_during_a_slow_drawing_is_drawn_by_the_next()
    {
        _display.Put("layer", $"{{{ShowsA}}}");
        Assert.True(Wakes("a"));
        string one = _display.Glass!.ToRows();
        _display.ItemCost = TimeSpan.FromMilliseconds(20);
        Assert.True(Wakes("a"));
        _display.FinishBackground();

        _number = 0;
        Set("a");
        _display.ItemCost = TimeSpan.Zero;
        _display.Run(seconds: 1);
        Assert.NotEqual(one, _display.Glass!.ToRows());
        _display.FinishBackground();
        _display.Run(seconds: 1);

        Assert.Equal(one, _display.Glass!.ToRows());
    }

    [Fact]
    public void A_removed_condition_is_no_longer_watched()
    {
        _display.Put("layer", """{"when":{"value":"a"}}""");
        Assert.True(Wakes("a"));

        _display.Scene.Change(() => _display.Scene.SetLayers(LayerStack.Empty, "removed"));

        Assert.False(Wakes("a"));
    }

    [Fact]
    public async Task A_client_that_waits_is_answered_at_once_for_a_value_that_nothing_shows_and_else_by_its_frame()
    {
        _display.Put("layer", $"{{{ShowsA}}}");
        _display.Run(seconds: 1);

        Set("b");
        Assert.True(_display.Shown().IsCompleted);

        Set("a");
        Task<ChangeResult> shown = _display.Shown();
        Assert.False(shown.IsCompleted);
        _display.Run(seconds: 0.1);
        Assert.True((await shown).Shown);
    }

    [Theory]
    [InlineData(""" "items":[{"type":"rectangle","fill":true},{"type":"text","template":"{broken}"}] """)]
    [InlineData(""" "items":[{"type":"rectangle","fill":true}],"when":{"value":"broken"} """)]
    public void A_bug_in_a_layer_blanks_only_that_layer_and_is_logged_once(string fields)
    {
        _display.Put("good", $$"""{"height":20,{{ShowsA}}}""");
        _display.Run(seconds: 1);
        string good = _display.Glass!.ToRows();
        _display.Values.Publish(new BrokenValues());

        for (int y = 30; y < 33; y++)
        {
            _display.Put("bad", $$"""{"y":{{y}},{{fields}}}""");
            _display.Run(seconds: 1);
        }

        Assert.Equal(good, _display.Glass!.ToRows());
        Assert.Single(_display.Log.Lines, line => line.Contains("Internal error in layer 'bad'"));
        _display.ExpectedBugs = ["layer 'bad': DivideByZeroException"];
    }

    private void Set(string name) =>
        _values.Set(name, new PublishedValue($"{++_number}", Moment.Never), InProcessDaemon.User(0));

    private bool Wakes(string name)
    {
        _display.Run(seconds: 1);
        (int steps, long frames) = (_display.Steps, _display.Loop.Meter.Shown);
        Set(name);
        _display.Run(seconds: 1);
        return (steps, frames) != (_display.Steps, _display.Loop.Meter.Shown);
    }

    private sealed class BrokenValues()
        : ReadOnlyDictionary<string, PublishedValue>(new Dictionary<string, PublishedValue>()),
            IReadOnlyDictionary<string, PublishedValue>
    {
        public new bool TryGetValue(string key, [MaybeNullWhen(false)] out PublishedValue value) =>
            key == "broken" ? throw new DivideByZeroException() : base.TryGetValue(key, out value);
    }
}
