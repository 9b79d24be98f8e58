using System.Globalization;
using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Daemon.Care;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Care;

public class LightPolicyTests
{
    private readonly JumpingClock _time = new();

    [Fact]
    public void Idleness_dims_and_then_sleeps_and_activity_undoes_both()
    {
        LightPolicy policy = Policy("dim-after = 1min", "sleep-after = 5min", "brightness = 80");
        Assert.Equal((true, 80, _time.Now() + TimeSpan.FromMinutes(1)), Summary(policy));

        Pass(minutes: 1);
        Assert.Equal((true, 20, _time.Now() + TimeSpan.FromMinutes(4)), Summary(policy));

        Pass(minutes: 4);
        Assert.Equal((false, 20, Moment.Never), Summary(policy));

        policy.NoteActivity();
        Assert.Equal((true, 80, _time.Now() + TimeSpan.FromMinutes(1)), Summary(policy));
    }

    [Fact]
    public void Only_waking_ends_a_sleep_that_was_asked_for()
    {
        LightPolicy policy = Policy();

        policy.Sleep();
        policy.NoteActivity();
        Assert.False(policy.Decide().Awake);

        policy.Wake(evenAtNight: false);
        Assert.True(policy.Decide().Awake);
    }

    [Fact]
    public void Idleness_counts_from_when_the_last_holder_lets_go()
    {
        LightPolicy policy = Policy("sleep-after = 5min");
        policy.Hold("a");
        policy.Hold("b");

        policy.Release("a");
        Pass(minutes: 60);
        Assert.Equal((true, 100, Moment.Never), Summary(policy));

        policy.Release("b");
        Pass(minutes: 4);
        Assert.True(policy.Decide().Awake);
        Pass(minutes: 1);
        Assert.False(policy.Decide().Awake);
    }

    [Theory]
    [InlineData("2026-01-10T21:59Z", false)]
    [InlineData("2026-01-10T22:00Z", true)]
    [InlineData("2026-01-11T05:59Z", true)]
    [InlineData("2026-01-11T06:00Z", false)]
    [InlineData("2026-03-29T04:59Z", true)]
    [InlineData("2026-03-29T05:00Z", false)]
    [InlineData("2026-10-25T05:59Z", true)]
    [InlineData("2026-10-25T06:00Z", false)]
    public void Night_follows_local_time_across_midnight_and_daylight_saving(string utc, bool night)
    {
        _time.JumpTo(utc);

        Assert.Equal(night, !Policy("night-hours = 23:00-07:00").Decide().Awake);
    }

    [Fact]
    public void A_clock_that_jumps_by_years_is_noticed_within_a_minute_and_is_not_idleness()
    {
        _time.JumpTo("1970-01-01T00:00:20Z");
        LightPolicy policy = Policy("night-hours = 23-7", "night-action = dim");
        Assert.Equal((true, 25, _time.Now() + TimeSpan.FromSeconds(40)), Summary(policy));

        _time.JumpTo("2026-06-01T12:00Z");

        Assert.Equal(100, policy.Decide().Brightness);
    }

    [Fact]
    public void Only_a_person_or_an_emergency_overrides_the_night_and_only_for_a_while()
    {
        _time.JumpTo("2026-01-11T01:00Z");
        LightPolicy policy = Policy("night-hours = 23:00-07:00", "night-override = 2min");

        policy.Wake(evenAtNight: false);
        Assert.False(policy.Decide().Awake);

        policy.Wake(evenAtNight: true);
        Pass(minutes: 1);
        Assert.Equal((true, 100), (policy.Decide().Awake, policy.Decide().Brightness));

        Pass(minutes: 1);
        Assert.False(policy.Decide().Awake);
    }

    [Theory]
    [InlineData("off")]
    [InlineData("never")]
    public void With_no_override_nothing_ends_the_night(string word)
    {
        _time.JumpTo("2026-01-11T01:00Z");
        LightPolicy policy = Policy("night-hours = 23:00-07:00", $"night-override = {word}");

        policy.Wake(evenAtNight: true);

        Assert.Equal((false, true), (policy.Decide().Awake, policy.Decide().Night));
    }

    private static (bool Awake, double Brightness, TimeSpan Until) Summary(LightPolicy policy)
    {
        Light light = policy.Decide();
        return (light.Awake, light.Brightness, light.Until);
    }

    private LightPolicy Policy(params string[] keys)
    {
        var settings = Settings.Panel(keys);
        return new LightPolicy(settings.Care, settings.Brightness, new WallClock(_time));
    }

    private void Pass(int minutes) => _time.Monotonic.Advance(TimeSpan.FromMinutes(minutes));

    /// <summary>Central European time on a wall clock that can be set without moving monotonic time.</summary>
    private sealed class JumpingClock : TimeProvider
    {
        private TimeSpan _offset;

        public FakeTimeProvider Monotonic { get; } = new();

        public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

        public override long TimestampFrequency => Monotonic.TimestampFrequency;

        public override long GetTimestamp() => Monotonic.GetTimestamp();

        public override DateTimeOffset GetUtcNow() => Monotonic.GetUtcNow() + _offset;

        public void JumpTo(string utc) =>
            _offset = DateTimeOffset.Parse(utc, CultureInfo.InvariantCulture) - Monotonic.GetUtcNow();
    }
}
