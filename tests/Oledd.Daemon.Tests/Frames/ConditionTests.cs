using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Protocol;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Frames;

public class ConditionTests
{
    private const string Hot = """ "page":"hot","when":{"value":"heat","above":70} """;
    private const string Music = """
        {"page":"music","front":"stay","activity":"title","when":{"value":"state","equals":"play"}}
        """;

    private readonly Dictionary<string, PublishedValue> _published = [];

    [Fact]
    public void Only_pages_that_values_have_emptied_are_skipped()
    {
        using VirtualDisplay display = WithTwoPages();
        display.Put("hot", $"{{{Hot}}}");
        display.Put("bare", """
            {"page":"bare","items":[{"type":"row","items":[{"type":"line","when":{"value":"v"}}]}]}
            """);
        display.Put("small", """{"page":"small","items":[{"type":"line","when":{"max-width":8}}]}""");
        display.Run(1);
        Assert.Equal(["a", "b", "small"], display.Scene.Pages.Names);

        Publish(display, "v", "1");
        Publish(display, "heat", "71");
        Assert.Equal(["a", "b", "hot", "bare", "small"], display.Scene.Pages.Names);
        Assert.Equal("a", display.Scene.Pages.Current);
    }

    [Fact]
    public void A_layer_is_drawn_only_while_its_condition_holds()
    {
        using var display = new VirtualDisplay();
        display.Put("lit", """{"unless":{"value":"v"},"items":[{"type":"rectangle","fill":true}]}""");
        display.Run(1);
        Assert.True(display.Glass![5, 5]);
        Publish(display, "v", "1");
        Assert.False(display.Glass![5, 5]);
    }

    [Fact]
    public void A_page_whose_condition_is_not_read_yet_keeps_its_place_and_does_not_come_up()
    {
        using VirtualDisplay display = WithTwoPages();
        display.SamplerHangs = true;
        display.Put("c", """{"page":"c","front":"stay","unless":{"value":"uptime"}}""");
        display.Run(1);
        Assert.Equal(["a", "b", "c"], display.Scene.Pages.Names);

        display.SamplerHangs = false;
        display.Run(1);
        Assert.Equal(["a", "b"], display.Scene.Pages.Names);
        Assert.Empty(display.EventsNamed(EventNames.PageChanged));
    }

    [Fact]
    public void A_page_stays_in_front_and_gives_way_to_the_one_that_it_interrupted()
    {
        using VirtualDisplay display = WithTwoPages();
        display.Put("music", Music);
        display.Run(11);
        Publish(display, "state", "play");
        display.Run(100);
        Publish(display, "state", "stop");
        Publish(display, "state", "play");
        Assert.Equal(["b", "music", "b", "music"], PagesShown(display));

        display.Scene.Change(() => display.Scene.Pages.Turn(1));
        display.Run(60);
        Assert.Equal(["a", "music"], PagesShown(display).Skip(4));
    }

    [Fact]
    public void A_reading_that_hovers_brings_its_page_up_and_wakes_the_panel_once()
    {
        using VirtualDisplay display = WithTwoPages("sleep-after = 15s");
        display.Put("hot", $$"""{{{Hot}},"front":"once","wake":true,"dwell":3}""");
        display.Run(16);
        Assert.False(IsAwake(display));
        display.Events.Clear();

        Publish(display, "heat", "71");
        Assert.True(IsAwake(display));
        for (int reading = 0; reading < 100; reading++)
        {
            Publish(display, "heat", reading % 2 == 0 ? "69" : "71");
            Assert.Contains("hot", display.Scene.Pages.Names);
        }

        Assert.False(IsAwake(display));
        Assert.Equal(["hot", "b"], PagesShown(display).Take(2));
    }

    [Fact]
    public void A_yes_or_no_wakes_the_panel_again_only_after_a_quiet_minute()
    {
        using var display = new VirtualDisplay();
        display.Put("low", """{"wake":true,"when":{"value":"low","equals":1}}""");
        Publish(display, "low", "1");
        display.Scene.Change(display.Scene.Light.Sleep);
        Publish(display, "low", "0");
        Publish(display, "low", "1");
        Assert.False(IsAwake(display));

        Publish(display, "low", "0");
        display.Run(60);
        Publish(display, "low", "1");
        Assert.True(IsAwake(display));
    }

    [Fact]
    public void Night_hours_keep_the_panel_dark()
    {
        using var display = new VirtualDisplay("night-hours = 11:00-13:00", "night-action = sleep");
        display.Put("hot", $$"""{{{Hot}},"wake":true}""");
        Publish(display, "heat", "71");
        Assert.False(IsAwake(display));
    }

    [Fact]
    public void A_new_song_ends_an_idle_sleep_but_not_one_that_was_asked_for()
    {
        using var display = new VirtualDisplay("sleep-after = 15s");
        display.Put("music", Music);
        Publish(display, "state", "play");
        Publish(display, "title", "one");
        display.Run(20);
        Publish(display, "title", "one");
        Assert.False(IsAwake(display));
        Publish(display, "title", "two");
        Assert.True(IsAwake(display));

        display.Scene.Change(display.Scene.Light.Sleep);
        Publish(display, "title", "three");
        Assert.False(IsAwake(display));
    }

    [Theory]
    [InlineData(false, 0, 0)]
    [InlineData(true, 25, 35)]
    public void A_dark_panel_watches_only_what_can_wake_it_and_draws_nothing(bool wakes, int least, int most)
    {
        using var display = new VirtualDisplay();
        string wake = wakes ? "true" : "false";
        display.Put("busy", $$"""{"wake":{{wake}},"when":{"value":"load","above":1e9},"items":[{"type":"line"}]}""");
        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(5);
        int steps = display.Steps;

        display.Run(60);

        Assert.InRange(display.Steps - steps, least, most);
        Assert.Equal(0, display.Loop.Renderer.Compositor.Renderings);
    }

    [Fact]
    public void One_users_costly_conditions_hold_up_neither_a_frame_nor_another_users_page()
    {
        using var display = new VirtualDisplay();
        for (int layer = 0; layer < 30; layer++)
        {
            display.Put($"costly{layer}", """{"when":{"value":"slow"}}""", user: 1000);
        }

        display.Put("other", """{"page":"other","when":{"value":"even"}}""", user: 1001);

        // Each look at that value takes 2 ms of virtual time.
        TimeSpan spent = default;
        var slowNames = EqualityComparer<string>.Create(string.Equals, name =>
        {
            var cost = TimeSpan.FromMilliseconds(name == "slow" ? 2 : 0);
            display.Time.Advance(cost);
            spent += cost;
            return 0;
        });

        TimeSpan start = display.Time.Now();
        for (int change = 0; change < 200; change++)
        {
            bool isEven = change % 2 == 0;
            var value = new PublishedValue("1", Moment.Never);
            display.Values.Publish(
                new Dictionary<string, PublishedValue>(slowNames) { [isEven ? "even" : "odd"] = value });
            display.Values.Announce("slow");
            for (int frame = 0; frame < 6; frame++)
            {
                TimeSpan before = spent;
                display.Loop.Step();
                Assert.InRange(spent - before, TimeSpan.Zero, 1.5 * DrawingBudget.PerFrame);
                display.Time.Advance(TimeSpan.FromMilliseconds(10));
            }

            Assert.Equal(isEven, display.Scene.Pages.Names.Contains("other"));
        }

        Assert.InRange(spent / (display.Time.Now() - start), 0.2, 0.3);
    }

    [Fact]
    public void Each_subpage_gets_the_dwell_time_and_a_turn()
    {
        var pages = new PageRotation(new PanelEvents("main", new()));
        using VirtualDisplay display = WithTwoPages();
        pages.Follow(display.Scene.Layers, _ => LayerState.Shown, _ => false, TimeSpan.FromSeconds(1));
        pages.CountSubpages("a", 3);
        pages.Advance(inView: true, TimeSpan.Zero);

        pages.Advance(inView: true, TimeSpan.FromSeconds(1));
        Assert.Equal(("a", 1), (pages.Current, pages.Subpage));
        pages.Turn(1);
        Assert.Equal(("a", 2), (pages.Current, pages.Subpage));
        pages.Turn(1);
        Assert.Equal(("b", 0), (pages.Current, pages.Subpage));
    }

    private static VirtualDisplay WithTwoPages(params string[] keys)
    {
        var display = new VirtualDisplay(keys);
        display.Put("a", """{"page":"a"}""");
        display.Put("b", """{"page":"b"}""");
        display.Events.Clear();
        return display;
    }

    private static bool IsAwake(VirtualDisplay display) => display.Scene.Light.Decide().Awake;

    private static IEnumerable<string?> PagesShown(VirtualDisplay display) =>
        display.EventsNamed(EventNames.PageChanged).Select(turn => turn.Name);

    private void Publish(VirtualDisplay display, string name, string text)
    {
        _published[name] = new PublishedValue(text, Moment.Never);
        display.Values.Publish(new Dictionary<string, PublishedValue>(_published));
        display.Scene.Change(() => { });
        display.Run(1);
    }
}
