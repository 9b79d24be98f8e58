using Oledd.Base;
using Oledd.Base.Ini;
using Oledd.Daemon.Care;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Care;

public class AutoBrightnessTests
{
    private const string FollowsLight = "brightness-follows = sensor.light";
    private const string FollowsChannel = "brightness-follows = sensor(bh1750/illuminance)";
    private const string Straight = "brightness-curve = 0:0 100:100";

    [Theory]
    [InlineData("-3", 10)]
    [InlineData("1", 10)]
    [InlineData("10", 25)]
    [InlineData("55", 40)]
    [InlineData("400", 70)]
    [InlineData("1e300", 100)]
    public void One_key_follows_lux(string lux, int percent)
    {
        using var display = new VirtualDisplay(FollowsLight);

        Publish(display, lux);

        Assert.Equal(ContrastAt(percent), display.Panel.Contrast);
    }

    [Theory]
    [InlineData(-40, 90)]
    [InlineData(-5.25, 70)]
    [InlineData(0, 50)]
    [InlineData(15, 35)]
    [InlineData(99, 20)]
    public void A_curve_may_fall_and_have_any_readings(double reading, double percent)
    {
        CareSettings care = Settings.Panel(FollowsLight, "brightness-curve = -10.5:90%, 0:50, 30:20").Care;

        Assert.Equal(percent, care.Curve!.PercentAt(reading), tolerance: 1e-9);
    }

    [Fact]
    public void It_fades_to_each_new_level()
    {
        using var display = new VirtualDisplay(FollowsLight, Straight);
        Publish(display, "50", seconds: 0);

        var levels = new List<int>();
        for (int sample = 0; sample < 10; sample++)
        {
            display.Run(seconds: 0.05);
            levels.Add(display.Panel.Contrast);
        }

        Assert.Equal(levels.OrderDescending(), levels);
        Assert.InRange(levels.Distinct().Count(), 5, 7);
        Assert.Equal(ContrastAt(50), levels[^1]);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(0)]
    public void A_hovering_value_sends_nothing(int middle)
    {
        using var display = new VirtualDisplay(FollowsLight, Straight, "refresh-every = never");
        Publish(display, $"{middle}");
        long before = display.Loop.Watch.Latest.Counters.Transfers;

        foreach (int off in new[] { 4, -4, 1, -3, 4, 0 })
        {
            Publish(display, $"{middle + off}");
        }

        Assert.Equal(before, display.Loop.Watch.Latest.Counters.Transfers);
    }

    [Fact]
    public void A_slow_drift_is_followed_in_steps_to_the_very_end()
    {
        using var display = new VirtualDisplay(FollowsLight, Straight);
        var levels = new List<int>();

        for (int reading = 13; reading >= 0; reading--)
        {
            Publish(display, $"{reading}");
            levels.Add(display.Panel.Contrast);
        }

        Assert.Equal([ContrastAt(13), ContrastAt(8), ContrastAt(3), ContrastAt(0)], levels.Distinct());
    }

    [Fact]
    public void It_scales_the_set_brightness_and_is_no_activity()
    {
        using var display = new VirtualDisplay(
            FollowsLight, Straight, "brightness = 80", "dim-after = 10s", "sleep-after = 20s");
        Publish(display, "50");
        Assert.Equal(ContrastAt(40), display.Panel.Contrast);

        display.Scene.Change(() => display.Scene.SetBrightness(40));
        display.Run(seconds: 5);
        Assert.Equal(ContrastAt(20), display.Panel.Contrast);

        Publish(display, "80", seconds: 5);
        Assert.Equal(ContrastAt(8), display.Panel.Contrast);

        Publish(display, "20", seconds: 9);
        Publish(display, "90");
        Assert.Null(display.Glass);
    }

    [Theory]
    [InlineData("dim", true)]
    [InlineData("sleep", false)]
    public void Night_hours_still_apply(string action, bool isLit)
    {
        using var display =
            new VirtualDisplay(FollowsLight, Straight, "night-hours = 12:01-13:00", $"night-action = {action}");

        Publish(display, "80", seconds: 90);

        Assert.Equal(isLit ? ContrastAt(20) : null, display.Glass is null ? (int?)null : display.Panel.Contrast);
    }

    [Fact]
    public void An_expired_value_keeps_its_level_for_a_while_and_is_logged_once()
    {
        using var display = new VirtualDisplay(FollowsLight, Straight);
        Publish(display, "30", seconds: 39, ttl: TimeSpan.FromSeconds(10));
        Assert.Equal(ContrastAt(30), display.Panel.Contrast);
        Assert.Empty(display.Log.Lines);

        display.Run(seconds: 2);
        Assert.Equal(ContrastAt(100), display.Panel.Contrast);

        Publish(display, "dusk", seconds: 100);
        Assert.Equal(
            "Warning: The brightness of panel main can't follow 'sensor.light' for now: no client has published it",
            Assert.Single(display.Log.Lines));

        Publish(display, "60");
        Assert.Equal(ContrastAt(60), display.Panel.Contrast);
    }

    [Theory]
    [InlineData("20", 20)]
    [InlineData("52", 52)]
    [InlineData("no number", 100)]
    public void It_wakes_at_the_level_of_the_present(string reading, int percent)
    {
        using var display = new VirtualDisplay(FollowsLight, Straight);
        Publish(display, "50");
        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(seconds: 1);
        Publish(display, reading);

        Assert.Equal([ContrastAt(percent)], LevelsOnWaking(display));
    }

    [Fact]
    public void A_channel_is_read_only_while_the_panel_is_lit_and_before_it_wakes()
    {
        using var machine = new TemporaryFolder();
        SetChannel(machine, 30);
        using var display = new VirtualDisplay([FollowsChannel, Straight], machine.Root);
        Assert.Equal(ContrastAt(30), display.Panel.Contrast);

        SetChannel(machine, 60);
        display.Run(seconds: 3);
        Assert.Equal(ContrastAt(60), display.Panel.Contrast);

        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(seconds: 300);
        Assert.Equal(Moment.Never, display.Values.Sample());

        // The sensor takes 0.3 s to answer.
        SetChannel(machine, 10);
        display.SamplerHangs = true;
        display.Scene.Change(() => display.Scene.Light.Wake(evenAtNight: false));
        display.Run(seconds: 0.3);
        Assert.Null(display.Glass);
        display.SamplerHangs = false;
        Assert.Equal([ContrastAt(10)], LevelsOnWaking(display));
    }

    [Fact]
    public void A_hung_sensor_does_not_keep_the_panel_dark()
    {
        using var machine = new TemporaryFolder();
        SetChannel(machine, 30);
        using var display = new VirtualDisplay([FollowsChannel, Straight], machine.Root);
        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(seconds: 300);

        display.SamplerHangs = true;

        Assert.Equal([ContrastAt(30)], LevelsOnWaking(display));
    }

    [Theory]
    [InlineData(FollowsLight)]
    [InlineData(FollowsChannel)]
    public void Following_allocates_nothing_in_a_step(string key)
    {
        using var machine = new TemporaryFolder();
        SetChannel(machine, 30);
        using var display = new VirtualDisplay([key, Straight], machine.Root);
        Publish(display, "30", seconds: 30);

        long before = GC.GetAllocatedBytesForCurrentThread();
        display.Loop.Step();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(ContrastAt(30), display.Panel.Contrast);
    }

    [Fact]
    public void A_reload_starts_changes_and_ends_it()
    {
        using var display = new VirtualDisplay();
        Publish(display, "10");

        foreach ((string keys, int percent) in
            new[] { (FollowsLight, 25), ($"{FollowsLight}\nbrightness-curve = 0:12 20:42", 27), ("", 100) })
        {
            display.Scene.Change(() => display.Scene.Configure(Settings.Panel(keys), display.Scene.Fonts, []));
            display.Run(seconds: 1);
            Assert.Equal(ContrastAt(percent), display.Panel.Contrast);
        }
    }

    [Theory]
    [InlineData("a b", "", "brightness-follows: 'a b' is not allowed; a value's name has 1 to 64")]
    [InlineData("cpu(0)", "", "brightness-follows: 'cpu(0)' is not allowed; 'cpu' takes nothing in parentheses")]
    [InlineData("yes", "", "brightness-follows: 'yes' is not allowed; name a value such as sensor.light")]
    [InlineData("none", "", "brightness-follows: 'none' is not allowed; name a value")]
    [InlineData("50", "", "brightness-follows: '50' is not allowed; name a value")]
    [InlineData("", "0:0 9:90", "brightness-curve: needs a value to follow")]
    [InlineData("light", "5:50", "brightness-curve: needs at least two points")]
    [InlineData("light", ",", "brightness-curve: needs at least two points")]
    [InlineData("light", "0:0 9:101", "brightness-curve: '9:101' is not allowed; use points such as 0:10 200:100")]
    [InlineData("light", "0 10 200 100", "brightness-curve: '0' is not allowed")]
    [InlineData("light", "NaN:0 9:90", "brightness-curve: 'NaN:0' is not allowed")]
    [InlineData("light", "-1e308:0 1e308:90", "brightness-curve: '-1e308:0' is not allowed")]
    [InlineData("light", "5:0 5:90", "brightness-curve: the readings must rise from point to point, but '5:90'")]
    public void A_mistake_is_named_once(string value, string curve, string expected)
    {
        string message = Assert.Throws<ConfigurationException>(
            () => Settings.Panel($"brightness-follows = {value}", $"brightness-curve = {curve}")).Message;

        Assert.Contains(expected, message);
        Assert.DoesNotContain('\n', message);
    }

    private static void Publish(VirtualDisplay display, string light, double seconds = 1, TimeSpan? ttl = null)
    {
        var value = new PublishedValue(light, display.Time.Now().Plus(ttl ?? Moment.Never));
        display.Values.Publish(new Dictionary<string, PublishedValue> { ["sensor.light"] = value });
        display.Scene.Change(() => { });
        display.Run(seconds);
    }

    private static void SetChannel(TemporaryFolder machine, int lux)
    {
        const string device = "sys/bus/iio/devices/iio:device0";
        Directory.CreateDirectory(Path.Join(machine.Root, device));
        machine.Write($"{device}/name", "bh1750\n");
        machine.Write($"{device}/in_illuminance_scale", "0.5\n");
        machine.Write($"{device}/in_illuminance_raw", $"{2 * lux}\n");
    }

    /// <summary>Each contrast that the glass shows in its first second.</summary>
    private static HashSet<int> LevelsOnWaking(VirtualDisplay display)
    {
        display.Scene.Change(() => display.Scene.Light.Wake(evenAtNight: false));
        var levels = new HashSet<int>();
        for (int sample = 0; sample < 100; sample++)
        {
            display.Run(seconds: 0.01);
            if (display.Glass is not null)
            {
                levels.Add(display.Panel.Contrast);
            }
        }

        return levels;
    }

    private static int ContrastAt(int percent)
    {
        using var plain = new VirtualDisplay($"brightness = {percent}");
        return plain.Panel.Contrast;
    }
}
