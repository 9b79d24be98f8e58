using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Emulation;
using Oledd.Panels.Models;
using Oledd.Panels.Planning;
using Oledd.Panels.Settings;

namespace Oledd.Panels.Tests;

public sealed class ScrollTests : IDisposable
{
    private static readonly Rect Marquee = new(0, 16, 128, 16);

    private readonly Tap _tap = new();
    private readonly Random _random = new(17);
    private Bench _bench = null!;

    public static TheoryData<string, BusKind> AbleModelsAndBuses
    {
        get
        {
            var able = new TheoryData<string, BusKind>();
            foreach (PanelModel model in PanelModels.All.Where(model => model.Controller.MayScroll))
            {
                foreach (BusKind bus in model.Buses.Where(bus => bus != BusKind.Parallel6800))
                {
                    able.Add(model.Name, bus);
                }
            }

            return able;
        }
    }

    public static TheoryData<string> AbleModelsOnI2c => [.. PanelModels.All
        .Where(model => model.Controller.MayScroll && model.Buses.Contains(BusKind.I2c)).Select(model => model.Name)];

    private bool IsMidScroll => _bench.Panel.Module.ShowsGarbage;

    [Theory]
    [InlineData("ssd1306-128x64", -1, "00 2D 00 02 01 03 00 7F", "7F 7F")]
    [InlineData("gdon0096pgw", 1, "00 2C 00 02 01 03 00 7F", "00 00")]
    [InlineData("ssd1309-128x64", -1, "00 2D 00 02 01 03 00 00 7F", "7F 7F")]
    public void A_move_is_one_command_and_then_the_vacated_column(string model, int step, string scroll, string column)
    {
        Start(Wiring.Of(model));

        Slide(Marquee, step);
        Assert.Equal([scroll], _tap.Messages);
        Assert.False(_bench.Status.IsCurrent);

        _bench.Finish();
        Assert.Equal($"00 E3 40 20 00 21 {column} 22 02 03", _tap.Messages[1]);
        Assert.Equal(3, _tap.Messages.Count);
        _bench.AssertHealthy();
    }

    [Theory]
    [InlineData("ssd1306-128x64", Supply.Internal, 27.9)]
    [InlineData("ssd1306-128x64", Supply.External, 22.8)]
    [InlineData("ssd1306-128x32", Supply.Internal, 22.0)]
    [InlineData("gdon0096pgw", Supply.Internal, 24.3)]
    [InlineData("ssd1309-128x64", Supply.External, 27.0)]
    public void The_pause_follows_the_chips_clock(string model, Supply supply, double milliseconds)
    {
        Start(Wiring.Of(model) with { Supply = supply });

        Slide(Marquee);

        Assert.Equal(milliseconds, (_bench.Step() - _bench.Time.Now()).TotalMilliseconds, precision: 1);
    }

    [Theory]
    [MemberData(nameof(AbleModelsAndBuses))]
    public void Whatever_happens_when_the_glass_ends_as_the_picture(string model, BusKind bus)
    {
        PanelSettings settings = Wiring.Of(model, bus).WithRails(_random.Next(8));

        // On fast SPI, the transfers of a scroll cost as much as all of a small picture.
        settings = bus.IsSpi() ? settings with { ClockHz = 1_000_000 } : settings;
        _bench = new Bench(settings with { HardwareScroll = true, RefreshEvery = TimeSpan.FromMilliseconds(700) });
        _bench.Reach(PowerGoal.On);
        int scrolls = 0;
        for (int round = 0; round < 16; round++)
        {
            _bench.ShowNoise(round);
            _bench.Finish();
            Slide(RandomArea(), step: round % 2 * 2 - 1);
            scrolls += IsMidScroll ? 1 : 0;
            for (int events = _random.Next(4); events > 0; events--)
            {
                _bench.Run(TimeSpan.FromMilliseconds(_random.Next(30)));
                Interfere();
            }

            _bench.Goal = PowerGoal.On;
            _bench.Finish();
            _bench.AssertHealthy();
            Assert.False(IsMidScroll);
        }

        Assert.InRange(scrolls, 4, 16);
    }

    [Theory]
    [InlineData("ssd1306-128x64", 0)]
    [InlineData("ssd1306-72x40", 28)]
    [InlineData("ssd1306-64x48", 32)]
    [InlineData("ssd1306-64x48", 0)]
    [InlineData("ssd1306-96x16", 32)]
    public void A_scroll_is_cheaper_and_harmless_and_nothing_but_its_vacated_column_flickers(string model, int offset)
    {
        PanelSettings settings = Wiring.Of(model) with { RefreshEvery = Moment.Never };
        int segment = 128 - offset - settings.Model.Width;
        settings = settings with { Model = settings.Model with { Bonding = (segment, 0) }, ColumnOffset = offset };
        Start(settings);
        int scrolls = 0;
        for (int round = 0; round < 40; round++)
        {
            // Sparse pictures have many windows that nearly fit.
            Bitmap before = Testing.Pictures.Noise(_random, settings.Model.Width, settings.Model.Height, 0.1);
            Bitmap after = Frames.Slide(before, RandomArea(), round % 2 * 2 - 1, _random);
            after[_random.Next(after.Width), _random.Next(after.Height)] ^= true;
            TimeSpan plain = CostOf(before, after, nextDue: TimeSpan.Zero);
            TimeSpan chosen = CostOf(before, after, Moment.Never, () =>
            {
                scrolls++;
                byte[] command = Convert.FromHexString(_tap.Messages[^1].Replace(" ", ""))[^7..];
                Assert.All(command[1..], argument => Assert.True(argument is < 0x20 or (>= 0x40 and < 0x80)));
                Assert.InRange(FlickeringColumns(before, after), 0, 1);
            });
            Assert.True(chosen <= plain, $"{chosen} against {plain}");
        }

        Assert.InRange(scrolls, 10, 40);
    }

    [Fact]
    public void Glass_that_begins_at_a_harmful_column_scrolls_whole()
    {
        Start(Wiring.Of("ssd1306-64x48"));

        Slide(_bench.Picture.Bounds);

        Assert.Equal(["00 2D 00 00 01 05 1F 5F"], _tap.Messages);
    }

    [Fact]
    public void What_changes_around_the_window_does_not_wait_for_the_pause()
    {
        Start(Wiring.Of());
        Bitmap next = Frames.Slide(_bench.Picture, Marquee, -1, _random);
        next[5, 60] ^= true;

        _bench.Show(next);

        Assert.True(IsMidScroll);
        Assert.Equal(next[5, 60], _bench.Panel.ReadGlass()![5, 60]);
    }

    [Theory]
    [InlineData(true, 17, false)]
    [InlineData(true, 28, false)]
    [InlineData(true, 33, true)]
    [InlineData(false, 1000, false)]
    public void A_scroll_needs_the_key_and_time_before_the_next_picture(bool key, int nextInMs, bool scrolls)
    {
        _bench = new Bench(Wiring.Of() with { HardwareScroll = key }).Reach(PowerGoal.On);
        _bench.ShowNoise(seed: 1);
        TimeSpan nextDue = _bench.Time.Now() + TimeSpan.FromMilliseconds(nextInMs);

        _bench.Show(Frames.Slide(_bench.Picture, Marquee, -1, _random), nextDue);

        Assert.Equal((scrolls, !scrolls), (IsMidScroll, _bench.Status.IsCurrent));
    }

    [Theory]
    [InlineData(100_000, -1, 1)]
    [InlineData(100_000, -2, 2)]
    [InlineData(100_000, 2, 2)]
    [InlineData(100_000, 3, 3)]
    [InlineData(100_000, 4, 0)]
    [InlineData(400_000, 1, 0)]
    [InlineData(400_000, 2, 0)]
    public void With_no_time_to_spare_it_takes_as_many_scrolls_as_beat_a_write(int hz, int columns, int scrolls)
    {
        Start(Wiring.Of("gdon0096pgw") with { ClockHz = hz });
        List<Bitmap> path = [_bench.Picture];
        while (path.Count <= Math.Abs(columns))
        {
            path.Add(Frames.Slide(path[^1], path[^1].Bounds, Math.Sign(columns), _random));
        }

        _bench.Show(path[^1], nextDue: TimeSpan.Zero);
        for (int step = 1; step <= scrolls; step++)
        {
            Assert.InRange(FlickeringColumns(path[step], path[step]), 0, 1);
            _bench.Time.Advance(_bench.Step() - _bench.Time.Now());
            _bench.Step();
        }

        Assert.Equal((scrolls, true), (_bench.Status.Counters.Scrolls, _bench.Status.IsCurrent));
        _bench.AssertHealthy();
    }

    [Theory]
    [MemberData(nameof(AbleModelsOnI2c))]
    public void Whatever_happens_while_it_catches_up_the_glass_ends_as_the_picture(string model)
    {
        Start(Wiring.Of(model) with { ClockHz = 10_000, RefreshEvery = Moment.Never });
        for (int round = 0; round < 30; round++)
        {
            _bench.ShowNoise(round);
            _bench.Finish();
            (Bitmap next, Rect area, int step) = (_bench.Picture, RandomArea(), round % 2 * 2 - 1);
            for (int columns = _random.Next(2, 4); columns > 0; columns--)
            {
                next = Frames.Slide(next, area, step, _random);
            }

            _bench.Show(next, nextDue: TimeSpan.Zero);
            _bench.Run(TimeSpan.FromMilliseconds(_random.Next(80)));
            Interfere();
            _bench.Run(TimeSpan.FromMilliseconds(_random.Next(80)));
            _bench.Goal = PowerGoal.On;
            _bench.Finish();
            _bench.AssertHealthy();
        }

        Assert.InRange(_bench.Status.Counters.Scrolls, 8, 120);
    }

    [Theory]
    [InlineData("gdon0096pgw")]
    [InlineData("ssd1306-128x64")]
    public void Content_that_moves_on_during_a_slow_write_is_caught_up_with(string model)
    {
        Start(Wiring.Of(model) with { ClockHz = 100_000, RefreshEvery = Moment.Never });
        TimeSpan period = TimeSpan.FromMilliseconds(40);
        (Bitmap picture, TimeSpan nextDue) = (Testing.Pictures.Noise(_random, 128, 64), _bench.Time.Now());

        for (int steps = 0; steps < 100;)
        {
            TimeSpan busTime = _bench.Panel.BusTime;
            for (; nextDue <= _bench.Time.Now(); nextDue += period, steps++)
            {
                picture = Frames.Slide(picture, picture.Bounds, -1, _random);
                _bench.Request = _bench.Request with { Picture = picture, NextPictureDue = nextDue + period };
            }

            // The emulated bus takes no time by itself.
            TimeSpan due = Moment.Earliest(_bench.Step(), nextDue);
            _bench.Time.Advance(Moment.Latest(due - _bench.Time.Now(), _bench.Panel.BusTime - busTime));
        }

        Assert.InRange(_bench.Status.Counters.Scrolls, 90, 100);
    }

    [Fact]
    public void Content_that_stays_ahead_of_the_scrolls_is_still_shown_whole_twice_a_second()
    {
        Start(Wiring.Of() with { ClockHz = 100_000 });
        int shown = 0;

        // Each picture comes during the pause of the one before.
        Slide(_bench.Picture.Bounds);
        for (TimeSpan end = _bench.Time.Now() + TimeSpan.FromSeconds(2); _bench.Time.Now() < end;)
        {
            Slide(_bench.Picture.Bounds);
            _bench.Time.Advance(_bench.Step() - _bench.Time.Now());
            _bench.Step();
            if (_bench.Status.IsCurrent)
            {
                shown++;
                Slide(_bench.Picture.Bounds);
            }
        }

        Assert.Equal(4, shown);
    }

    [Theory]
    [InlineData(PowerGoal.Asleep)]
    [InlineData(PowerGoal.Off)]
    public void Going_dark_waits_for_the_pause_and_no_longer(PowerGoal goal)
    {
        Start(Wiring.Of().WithRails());
        Slide(Marquee);

        _bench.Goal = goal;
        _bench.Run(TimeSpan.FromMilliseconds(27));
        Assert.Single(_tap.Messages);
        _bench.Run(TimeSpan.FromMilliseconds(1));
        Assert.Null(_bench.Panel.ReadGlass());

        _bench.Reach(goal).Reach(PowerGoal.On).AssertHealthy();
    }

    [Fact]
    public void A_scroll_that_is_cut_at_any_byte_keeps_its_pause_and_heals()
    {
        Start(Wiring.Of() with { RefreshEvery = Moment.Never });
        for (int cut = 0; cut < 8; cut++)
        {
            _tap.Messages.Clear();
            _bench.Panel.CutNextWrite(cut);
            Slide(Marquee);
            _bench.Run(TimeSpan.FromMilliseconds(27));
            Assert.Equal(["00 E3 E3 E3 E3 E3 E3 E3"], _tap.Messages[1..]);

            _bench.Finish();
            _bench.Panel.ExpectHealed();
            _bench.AssertHealthy();
        }

        Assert.Equal((8, 1), (_bench.Status.Counters.Recoveries, _bench.Panel.Module.Lightings));
    }

    [Fact]
    public void A_cut_scroll_that_only_the_next_power_up_completes_keeps_its_pause()
    {
        Start(Wiring.Of());
        _bench.Panel.CutNextWrite(afterBytes: 7);
        _tap.IsLoose = () => _tap.Messages.Count > 0;
        Slide(Marquee);

        var sentAt = new List<TimeSpan>();
        _tap.IsLoose = () =>
        {
            sentAt.Add(_bench.Time.Now());
            return false;
        };
        _bench.Finish();

        Assert.InRange((sentAt[1] - sentAt[0]).TotalMilliseconds, 27, 29);
        _bench.AssertHealthy();
    }

    [Fact]
    public void A_failure_after_the_pause_heals()
    {
        Start(Wiring.Of() with { RefreshEvery = Moment.Never });
        Slide(Marquee);

        _bench.Panel.CutNextWrite(afterBytes: 6);
        _bench.Finish();

        _bench.AssertHealthy();
        Assert.Equal(1, _bench.Status.Counters.Recoveries);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(3600)]
    public void A_lost_step_heals_within_ten_seconds(int refreshSeconds)
    {
        Start(Wiring.Of() with { RefreshEvery = TimeSpan.FromSeconds(refreshSeconds) });
        _tap.Ignores = message => message.StartsWith("00 2D", StringComparison.Ordinal);
        Slide(Marquee);
        _bench.Finish();
        Assert.False(_bench.GlassIsRight);

        _bench.Run(TimeSpan.FromSeconds(10));

        _bench.AssertHealthy();
    }

    [Fact]
    public void The_search_allocates_nothing()
    {
        Start(Wiring.Of());
        var planner = new UpdatePlanner(Controllers.Ssd1315, new Placement(_bench.Settings));
        var script = new Buses.Script(Controllers.Ssd1315.Family);
        var costs = new Buses.BusCosts(PerByte: 22_500, PerStretch: 100_000, LongestStretch: 8191);
        (Bitmap picture, long allocated, int scrolls) = (_bench.Picture, 0, 0);
        for (int frame = 0; frame < 100; frame++)
        {
            picture = Frames.Slide(picture, RandomArea(), -1, _random);
            planner.SetPicture(picture);
            long before = GC.GetAllocatedBytesForCurrentThread();
            if (planner.FindScroll(costs, pause: TimeSpan.Zero, spare: Moment.Never) is { } scroll)
            {
                planner.WriteScroll(scroll, script, costs);
                scrolls++;
            }

            planner.WriteChanges(script, costs);
            script.Clear();
            allocated += frame < 10 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
        Assert.InRange(scrolls, 30, 100);
    }

    [Theory]
    [InlineData(0, "4000", "RAM written under two frames after a scroll")]
    [InlineData(25, "4000", "RAM written under two frames after a scroll")]
    [InlineData(25, "00AE", "a command under two frames after a scroll")]
    [InlineData(26, "002D00020103007F", "a scroll before the last one's vacated column was rewritten")]
    [InlineData(26, "002D000201034040", "a one-column scroll of no window")]
    public void The_emulator_enforces_the_rules(int afterMs, string message, string violation)
    {
        Start(Wiring.Of());
        Slide(Marquee);
        _bench.Time.Advance(TimeSpan.FromMilliseconds(afterMs));

        Assert.Throws<IOException>(() => new EmulatedI2c(_bench.Panel).TryWrite(0x3C, Convert.FromHexString(message)));
        Assert.Contains(violation, _bench.Panel.Violations);
    }

    [Theory]
    [InlineData("sh1106-128x64", "SH1106")]
    [InlineData("ssd1305-128x32", "SSD1305")]
    [InlineData("ssd1327-128x128", "SSD1327")]
    public void The_key_is_refused_for_a_chip_without_the_command(string model, string chip)
    {
        Start(Wiring.Of());
        PanelSettings settings = Wiring.Of(model) with { HardwareScroll = true };

        SettingProblem problem = Assert.Single(settings.Problems());

        Assert.Equal("hardware-scroll", problem.Key);
        Assert.StartsWith($"the {chip} of {model} cannot scroll by one column; these can: SSD1306,", problem.Message);
        Assert.Contains(ModelSearch.Candidates(settings), candidate => candidate.Model == settings.Model);
    }

    public void Dispose() => _bench.Dispose();

    private void Start(PanelSettings settings)
    {
        _bench = new Bench(settings with { HardwareScroll = true }, _tap.To).Reach(PowerGoal.On);
        _bench.ShowNoise(seed: 1);
        _tap.Messages.Clear();
    }

    private void Slide(Rect area, int step = -1) => _bench.Show(Frames.Slide(_bench.Picture, area, step, _random));

    /// <summary>At least half as wide as the glass, and mostly whole pages.</summary>
    private Rect RandomArea()
    {
        Rect glass = _bench.Picture.Bounds;
        int width = _random.Next(glass.Width / 2, glass.Width + 1);
        int top = _random.Next(glass.Height / 8 - 1) * 8 + (_random.Next(4) == 0 ? _random.Next(8) : 0);
        return new Rect(_random.Next(glass.Width - width + 1), top, width, 8 * _random.Next(2, 9)).Intersect(glass);
    }

    private void Interfere()
    {
        Action[] events =
        [
            () => Slide(RandomArea()),
            () => _bench.Show(Frames.Next(_bench.Picture, _random)),
            () => _bench.Brightness = _random.Next(101),
            () => _bench.Goal = (PowerGoal)_random.Next(3),
            _bench.Reinitialize,
        ];
        events[_random.Next(events.Length)]();
    }

    private TimeSpan CostOf(Bitmap before, Bitmap after, TimeSpan nextDue, Action? duringPause = null)
    {
        _bench.Show(before, nextDue: TimeSpan.Zero);

        // Waking leaves the chip's pointer at the same place each time.
        _bench.Reach(PowerGoal.Asleep).Reach(PowerGoal.On);
        TimeSpan start = _bench.Panel.BusTime;
        _bench.Show(after, nextDue);
        if (IsMidScroll)
        {
            duringPause!();
        }

        _bench.Finish();
        _bench.AssertHealthy();
        return _bench.Panel.BusTime - start;
    }

    private int FlickeringColumns(Bitmap before, Bitmap after)
    {
        Bitmap glass = _bench.Panel.ReadGlass()!;
        return Enumerable.Range(0, glass.Width).Count(x =>
            Enumerable.Range(0, glass.Height).Any(y => glass[x, y] != before[x, y] && glass[x, y] != after[x, y]));
    }
}
