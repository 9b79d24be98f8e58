using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Devices.Buttons;
using Oledd.Layers;

namespace Oledd.Daemon.Tests.Scenes;

public sealed class ButtonActionTests : IDisposable
{
    private readonly VirtualDisplay _display = new();
    private readonly List<string> _missingPages = [];

    public ButtonActionTests()
    {
        foreach (string page in new[] { "a", "b", "c" })
        {
            _display.Put(new Layer(page) { Page = page });
        }
    }

    private string Heard => string.Join(' ', _display.Events.Where(one => one.Name == "ok").Select(one => one.Event));

    [Theory]
    [InlineData("next", "b")]
    [InlineData("previous", "c")]
    [InlineData("page c", "c")]
    [InlineData("dismiss", "a")]
    [InlineData("event", "a")]
    public void A_tap_acts_and_is_announced(string action, string page)
    {
        Press(Button($"tap = {action}"), seconds: 0.1);

        Assert.Equal(page, _display.Scene.Pages.Current);
        Assert.Equal("button.pressed button.tapped button.released", Heard);
    }

    [Fact]
    public void A_missing_page_is_reported()
    {
        Press(Button("tap = page d"), seconds: 0.1);

        Assert.Equal(["d"], _missingPages);
    }

    [Fact]
    public void A_hold_puts_the_panel_to_sleep_and_the_next_only_wakes_it()
    {
        Gestures button = Button("tap = next", "hold = sleep");

        Press(button, seconds: 1);
        _display.Run(seconds: 1);
        Assert.Null(_display.Glass);

        Press(button, seconds: 1);
        Assert.NotNull(_display.Glass);
        Assert.Equal("a", _display.Scene.Pages.Current);
        Assert.Equal("button.pressed button.held button.released", Heard);
    }

    [Theory]
    [InlineData("next", "")]
    [InlineData("event", "button.double-tapped")]
    public void In_the_dark_only_an_event_action_works(string action, string heard)
    {
        Gestures button = Button($"double-tap = {action}");
        _display.Scene.Change(_display.Scene.Light.Sleep);

        Press(button, seconds: 0.1);
        Press(button, seconds: 0.1);

        Assert.Equal("a", _display.Scene.Pages.Current);
        Assert.Equal(heard, Heard);
    }

    public void Dispose() => _display.Dispose();

    private Gestures Button(params string[] keys)
    {
        var settings = Settings.Panel(["[button ok]", "pin = GPIO4", .. keys]).NamedButtons[0];
        var actions = new ButtonActions(_display.Scene, settings, _missingPages.Add);
        return actions.NewGestures(actions.Handle);
    }

    private void Press(Gestures button, double seconds)
    {
        button.Press(_display.Time.Now());
        _display.Run(seconds);
        button.Release(_display.Time.Now());
    }
}
