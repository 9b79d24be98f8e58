using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Graphics.Fonts;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Frames;

/// <summary>Drawing looks at the clock for each item, and here each look takes a millisecond.</summary>
public sealed class FairnessTests : IDisposable
{
    private const uint Heavy = 1000;
    private const uint Light = 1001;

    private readonly VirtualDisplay _display = new("shift-every = never", "refresh-every = never");

    public FairnessTests() => _display.ItemCost = TimeSpan.FromMilliseconds(1);

    private uint[] Throttled => _display.Loop.Meter.ThrottledUsers(_display.Time.Now());

    public void Dispose() => _display.Dispose();

    [Fact]
    public void A_heavy_commit_holds_up_no_other_user_and_appears_whole()
    {
        _display.Put("small", Dots(x: 0, count: 1), Heavy);
        _display.Run(seconds: 1);
        _display.Put("small", Dots(x: 1, count: 1), Heavy);
        _display.Put("large", Dots(x: 2, count: 255), Heavy);
        _display.Put("other", Dots(x: 3, count: 1), Light);
        (Task<ChangeResult> heavy, Task<ChangeResult> light) = (_display.Shown(Heavy), _display.Shown(Light));
        TimeSpan asked = _display.Time.Now();

        _display.Run(seconds: 0);

        Assert.InRange((_display.Time.Now() - asked).TotalMilliseconds, 10, 20);
        Assert.Equal(("#..#", false, true), (TopRow(), heavy.IsCompleted, light.IsCompleted));

        _display.FinishBackground();
        _display.Run(seconds: 0.1);
        Assert.Equal((".###", true), (TopRow(), heavy.IsCompleted));
    }

    [Fact]
    public void A_heavy_user_gets_a_quarter_of_the_time_and_is_named_until_the_debt_is_paid()
    {
        (TimeSpan end, int passes) = (_display.Time.Now() + TimeSpan.FromSeconds(100), 0);
        while (_display.Time.Now() < end)
        {
            _display.Put("large", Dots(x: 0, count: 250), Heavy);
            _display.Run(seconds: 0.1);
            passes += FinishPasses();
        }

        Assert.InRange(passes, 95, 102);
        Assert.Equal([Heavy], Throttled);

        _display.Scene.Change(() => _display.Scene.SetLayers(LayerStack.Empty, "removed"));
        _display.Run(seconds: 0.1);
        Assert.Equal("....", TopRow());
        FinishPasses();
        _display.Run(seconds: 5);
        Assert.Empty(Throttled);
    }

    [Fact]
    public void A_page_turn_and_a_notification_do_not_wait_for_a_heavy_user()
    {
        _display.Put("first", Dots(x: 0, count: 1, page: "a"), Heavy);
        _display.Put("second", Dots(x: 1, count: 1, page: "b"), Light);
        _display.Put("large", Dots(x: 2, count: 1), Heavy);
        _display.Run(seconds: 1);
        _display.Put("large", Dots(x: 3, count: 255), Heavy);
        _display.Run(seconds: 1);
        Assert.Equal("#.#.", TopRow());

        _display.Run(_display.Scene.Settings.PageDwell.TotalSeconds);
        Assert.Equal(".##.", TopRow());

        var notice = new Notice("id", Light, Urgency.Normal, Moment.Never) { Text = "Hello" };
        _display.Scene.Change(() => _display.Scene.Notices.Post(notice));
        _display.Run(seconds: 0.02);
        Assert.Equal("....", TopRow());
        Assert.Contains('#', _display.Glass!.ToRows());
        Assert.Single(_display.Background);
    }

    [Fact]
    public void A_cover_that_is_not_drawn_yet_does_not_stop_the_layers_under_it()
    {
        _display.Put("under", Dots(x: 0, count: 1), Light);
        _display.Put("cover", Dots(x: 3, count: 255).Replace("\"or\"", "\"opaque\""), Heavy);
        _display.Run(seconds: 1);
        _display.Put("under", Dots(x: 1, count: 1), Light);
        _display.Run(seconds: 1);
        Assert.Equal(".#..", TopRow());

        FinishPasses();
        Assert.Equal("...#", TopRow());
    }

    [Fact]
    public void Removing_all_of_a_users_layers_shows_at_once_and_ends_their_drawing()
    {
        _display.Put("large", Dots(x: 0, count: 1), Heavy);
        _display.Run(seconds: 1);
        _display.Put("large", Dots(x: 1, count: 255), Heavy);
        _display.Run(seconds: 1);

        _display.Scene.Change(() => _display.Scene.SetLayers(LayerStack.Empty, "removed"));
        _display.Run(seconds: 0);
        Assert.Equal("....", TopRow());

        TimeSpan before = _display.Time.Now();
        _display.FinishBackground();
        Assert.InRange((_display.Time.Now() - before).TotalMilliseconds, 0, 5);
        _display.Run(seconds: 1);
        Assert.Equal(("....", true), (TopRow(), _display.Shown(Heavy).IsCompleted));
    }

    [Fact]
    public void A_heavy_user_of_a_dark_panel_is_answered_and_then_nothing_more_is_drawn()
    {
        const string clock = """{"type":"text","template":"{time:%T}"},""";
        _display.Scene.Change(_display.Scene.Light.Sleep);
        _display.Run(seconds: 1);
        _display.Put("large", Dots(x: 0, count: 250).Replace("[", "[" + clock), Heavy);
        Task<ChangeResult> shown = _display.Shown(Heavy);
        _display.Run(seconds: 5);

        _display.FinishBackground();
        _display.Run(seconds: 60);

        Assert.True(shown.IsCompleted);
        Assert.Empty(_display.Background);
    }

    [Fact]
    public void An_animation_on_a_slow_board_and_a_heavy_layer_file_are_never_throttled()
    {
        _display.PutFile("large", Dots(x: 0, count: 255));
        _display.Run(seconds: 0);
        Assert.Equal(1, FinishPasses());
        for (int frame = 0; frame < 500; frame++)
        {
            _display.Put("moving", Dots(x: 1 + frame % 2, count: 7), Light);
            _display.Run(seconds: 0.04);
            Assert.Equal(frame % 2 == 0 ? "##.." : "#.#.", TopRow());
        }

        Assert.Empty(Throttled);
        Assert.Empty(_display.Background);
    }

    [Fact]
    public void A_costly_layer_file_holds_up_neither_a_user_nor_another_files_page()
    {
        _display.PutFile("large", Dots(x: 0, count: 255));
        Assert.InRange(TimeOfLightFrame(x: 1), 20, 30);
        Assert.Equal(".#..", TopRow());

        _display.PutFile("page", Dots(x: 2, count: 1, page: "stock"));
        _display.Run(seconds: 0.02);
        Assert.Equal(".##.", TopRow());

        Task<ChangeResult> screenshot = _display.Loop.WaitFor(_display.Scene.Version, Light, withFiles: true);
        Assert.False(screenshot.IsCompleted);
        FinishPasses();
        FinishPasses();
        Assert.Equal(("###.", true), (TopRow(), screenshot.IsCompleted));
    }

    [Fact]
    public void A_page_that_comes_up_on_a_slow_board_is_whole_in_its_first_frame()
    {
        _display.PutFile("page", Dots(x: 2, count: 30, page: "stock"));
        _display.Run(seconds: 0);

        Assert.Equal("..#.", TopRow());
        Assert.Empty(_display.Background);
    }

    [Fact]
    public void A_screenshot_does_not_wait_for_a_layer_file_that_is_always_slow()
    {
        _display.PutFile("large", Dots(x: 0, count: 250).Replace("[", """[{"type":"text","template":"{time:%T}"},"""));
        for (int second = 0; second < 3; second++)
        {
            FinishPasses();
            _display.Run(seconds: 1);
        }

        TimeOfLightFrame(x: 1);
        Assert.Single(_display.Background);
        Assert.True(_display.Loop.WaitFor(_display.Scene.Version, Light, withFiles: true).IsCompleted);
    }

    [Theory]
    [InlineData("marks")]
    [InlineData("emoji")]
    public async Task A_costly_notification_holds_up_no_other_user_and_appears_whole(string kind)
    {
        await UseScalableFallback();
        Notify(kind == "marks" ? Marks : Emoji(400), Heavy);
        Task<ChangeResult> heavy = _display.Shown(Heavy);

        Assert.InRange(TimeOfLightFrame(x: 1), 10, 20);
        Assert.Equal((".#..", false), (TopRow(), heavy.IsCompleted));

        _display.ItemCost = TimeSpan.Zero;
        Assert.Equal(1, FinishPasses());
        Assert.Equal(("....", true), (TopRow(), heavy.IsCompleted));
        Assert.Contains('#', _display.Glass!.ToRows());
    }

    [Theory]
    [InlineData(Heavy)]
    [InlineData(Light)]
    public async Task An_ordinary_notification_is_whole_in_the_next_frame_even_after_a_costly_one(uint user)
    {
        await UseScalableFallback();
        Notify(Marks, Heavy);
        _display.Run(seconds: 0.1);
        _display.ItemCost = TimeSpan.FromSeconds(1);

        Notify($"The backup of the photos is done {Emoji(3)}", user);
        _display.Run(seconds: 0);
        string first = _display.Loop.Renderer.Frame.ToRows();

        Assert.Single(_display.Background);
        _display.ItemCost = TimeSpan.Zero;
        FinishPasses();
        Assert.Contains('#', first);
        Assert.Equal(first, _display.Glass!.ToRows());
    }

    private static string Marks => string.Concat(Enumerable.Repeat("🚀" + new string('\u20DD', 100), 40));

    private static string Emoji(int count) =>
        string.Concat(Enumerable.Range(0x1F400, count).Select(char.ConvertFromUtf32));

    private async Task UseScalableFallback()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, ["Symbola_hint"]);
        await fonts.BuiltIn("6x10").PrepareFor([0x1F680])!;
        _display.Scene.Change(() => _display.Scene.Configure(_display.Scene.Settings, fonts, []));
    }

    private void Notify(string text, uint user)
    {
        var notice = new Notice("id", user, Urgency.Normal, Moment.Never) { Text = text };
        _display.Scene.Change(() => _display.Scene.Notices.Post(notice));
    }

    /// <summary>In milliseconds.</summary>
    private double TimeOfLightFrame(int x)
    {
        _display.Put("light", Dots(x, count: 1), Light);
        (Task<ChangeResult> shown, TimeSpan asked) = (_display.Shown(Light), _display.Time.Now());
        _display.Run(seconds: 0);
        Assert.True(shown.IsCompleted);
        return (_display.Time.Now() - asked).TotalMilliseconds;
    }

    private static string Dots(int x, int count, string? page = null)
    {
        string dot = $$"""{"type":"rectangle","x":{{x}},"y":0,"width":1,"height":1}""";
        string onPage = page is null ? "" : $"\"page\":\"{page}\",";
        return $$"""{{{onPage}}"blend":"or","items":[{{string.Join(',', Enumerable.Repeat(dot, count))}}]}""";
    }

    private string TopRow() => _display.Glass!.ToRows()[..4];

    private int FinishPasses()
    {
        int passes = _display.Background.Count;
        if (passes > 0)
        {
            _display.FinishBackground();
            _display.Run(seconds: 0.02);
        }

        return passes;
    }
}
