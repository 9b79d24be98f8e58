using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Frames;

public sealed class SamplingTests : IDisposable
{
    private const string Memory = """{"items":[{"type":"text","template":"{memory.total}"}]}""";

    private readonly VirtualDisplay _display = new("shift-every = never");

    private bool IsBlank => !_display.Loop.Renderer.Frame.ToRows().Contains('#');

    public void Dispose() => _display.Dispose();

    [Fact]
    public void A_new_value_appears_in_the_first_frame()
    {
        _display.Put("memory", Memory);
        _display.Run(seconds: 0);

        Assert.False(IsBlank);
        Assert.Single(_display.EventsNamed(EventNames.FrameShown));
        Assert.True(_display.Shown().IsCompleted);
    }

    [Fact]
    public void A_slow_value_is_blank_and_only_its_own_user_waits_for_it()
    {
        _display.SamplerHangs = true;
        _display.Put("memory", Memory, user: 1);
        (Task own, Task other) = (_display.Shown(user: 1), _display.Shown(user: 2));

        _display.Run(seconds: 0.02);
        Assert.True(other.IsCompleted);
        _display.Run(seconds: 2);
        Assert.Equal((true, false), (IsBlank, own.IsCompleted));

        _display.SamplerHangs = false;
        _display.Run(seconds: 0);
        Assert.Equal((false, true), (IsBlank, own.IsCompleted));
    }

    [Theory]
    [InlineData("never")]
    [InlineData("2s")]
    public void A_hung_value_keeps_nobody_waiting_for_good(string sleepAfter)
    {
        using var display = new VirtualDisplay($"sleep-after = {sleepAfter}") { SamplerHangs = true };
        display.Put("memory", Memory);
        Task shown = display.Shown();

        display.Run(seconds: 3);

        Assert.True(shown.IsCompleted);
    }

    [Fact]
    public void A_dark_panel_has_values_read_only_for_a_screenshot()
    {
        _display.Scene.Change(_display.Scene.Light.Sleep);
        _display.Put("memory", Memory);
        _display.Run(seconds: 1);
        Assert.Equal((true, Moment.Never), (IsBlank, _display.Values.Sample()));

        _display.Scene.Redraw();
        _display.Run(seconds: 10);
        Assert.Equal((false, Moment.Never), (IsBlank, _display.Values.Sample()));
    }

    [Fact]
    public void A_notification_that_needs_a_fallback_font_appears_once_that_is_loaded()
    {
        Scene scene = _display.Scene;
        var notice = new Notice("id", Owner: 0, Urgency.Normal, Moment.Never) { Text = "漢字" };
        scene.Change(() => scene.Configure(scene.Settings, new([], ["absent"]), []));
        scene.Change(() => scene.Notices.Post(notice));
        int revision = scene.Fonts.Revision;

        Eventually.True(() =>
        {
            _display.Loop.Step();
            _display.Time.Advance(TimeSpan.FromMilliseconds(20));
            return !IsBlank;
        });

        Assert.NotEqual(revision, scene.Fonts.Revision);
    }
}
