using Oledd.Base;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Frames;

public class PowerTests
{
    private readonly Bitmap _picture = Pictures.Noise(new Random(1), 128, 64);

    [Fact]
    public async Task Drawing_while_asleep_is_kept_and_wakes_nothing()
    {
        using var display = new VirtualDisplay();
        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(seconds: 1);

        display.Show(_picture);
        display.Run(seconds: 0);
        Assert.Equal(new ChangeResult { Shown = false, Reason = "asleep" }, await display.Shown());
        display.Run(seconds: 10);
        Assert.Null(display.Glass);

        display.Scene.Change(() => display.Scene.Light.Wake(evenAtNight: false));
        display.Run(seconds: 1);
        Assert.True(_picture.SameAs(display.Glass!));
    }

    [Fact]
    public async Task An_absence_is_logged_once_each_way_and_ends_with_the_newest_picture()
    {
        using var display = new VirtualDisplay();
        display.Panel.IsPlugged = false;
        display.Show(Pictures.Noise(new Random(2), 128, 64));
        display.Run(seconds: 30);
        display.Show(_picture);
        display.Run(seconds: 0);
        Assert.Equal("absent", (await display.Shown()).Reason);

        display.Panel.IsPlugged = true;
        display.Run(seconds: 3);

        Assert.True(_picture.SameAs(display.Glass!));
        Assert.Collection(
            display.Log.Lines,
            line => Assert.StartsWith("Warning: Panel main is absent", line),
            line => Assert.Equal("Information: Panel main is back", line));
    }

    [Fact]
    public void Brightness_fades_to_its_new_level()
    {
        using var display = new VirtualDisplay("model = gdon0096pgw");
        display.Scene.Change(() => display.Scene.SetBrightness(50));

        var levels = new List<int>();
        for (int sample = 0; sample < 10; sample++)
        {
            display.Run(seconds: 0.05);
            levels.Add(display.Panel.Contrast);
        }

        Assert.Equal(levels.OrderDescending(), levels);
        Assert.InRange(levels.Distinct().Count(), 5, 7);
        Assert.Equal(0xB0 / 2, levels[^1]);
    }

    [Fact]
    public void A_new_layer_is_activity_and_a_redrawn_one_is_not()
    {
        using var display = new VirtualDisplay("sleep-after = 10s");
        for (int second = 0; second < 11; second++)
        {
            display.Show(_picture);
            display.Run(seconds: 1);
        }

        Assert.Null(display.Glass);

        display.Put("new", "{}");
        display.Run(seconds: 1);
        Assert.NotNull(display.Glass);
    }

    [Fact]
    public void The_press_that_wakes_does_nothing_else()
    {
        using var display = new VirtualDisplay("sleep-after = 5s", "page-dwell = never");
        display.Put("a", """{"page":"a"}""");
        display.Put("b", """{"page":"b"}""");
        display.Run(seconds: 6);

        display.Scene.Press(Button.Next);
        display.Run(seconds: 1);
        Assert.NotNull(display.Glass);
        Assert.Equal("a", display.Scene.Pages.Current);
        Assert.Empty(display.EventsNamed(EventNames.ButtonPressed));

        display.Scene.Press(Button.Next);
        Assert.Equal("b", display.Scene.Pages.Current);
        Assert.Equal("next", Assert.Single(display.EventsNamed(EventNames.ButtonPressed)).Name);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("Goodbye")]
    public void Stopping_leaves_the_glass_dark_or_the_farewell_on_it(string? text)
    {
        using var display = new VirtualDisplay();
        using var reference = new VirtualDisplay();
        Layer? farewell = text is null ? null : TextLayer.Create("farewell", text, new FontLibrary([], []));
        reference.Put(farewell ?? new Layer("nothing"));
        reference.Run(seconds: 1);
        display.Show(_picture);
        display.Run(seconds: 1);

        while (display.Loop.StepToStop(farewell) is { } due)
        {
            display.Time.Advance(due - display.Time.Now());
        }

        Assert.Equal(text is null ? null : reference.Glass!.ToRows(), display.Glass?.ToRows());
    }
}
