namespace Oledd.Layers.Tests;

/// <summary>Unlike FakeTimeProvider's, this wall clock can jump while monotonic time stands still.</summary>
internal sealed class SettableTime : TimeProvider
{
    private TimeSpan _monotonic = TimeSpan.FromHours(1);

    public DateTimeOffset Wall { get; set; } = new(2025, 9, 24, 20, 48, 0, TimeSpan.Zero);

    public TimeZoneInfo Zone { get; set; } = TimeZoneInfo.Utc;

    public override TimeZoneInfo LocalTimeZone => Zone;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => _monotonic.Ticks;

    public override DateTimeOffset GetUtcNow() => Wall;

    public void Advance(TimeSpan duration) => (_monotonic, Wall) = (_monotonic + duration, Wall + duration);
}
