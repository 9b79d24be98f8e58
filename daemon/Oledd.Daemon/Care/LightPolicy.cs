using Oledd.Values;

namespace Oledd.Daemon.Care;

/// <summary>Decides between bright, dim and asleep, from what people did last and the time of day.</summary>
internal sealed class LightPolicy(CareSettings settings, int brightness, WallClock clock)
{
    private readonly HashSet<object> _holders = [];
    private TimeSpan _lastActivity = clock.Time.Now();
    private TimeSpan _nightOverriddenUntil = TimeSpan.MinValue;
    private bool _putToSleep;

    public CareSettings Settings { get; set; } = settings;

    /// <summary>In percent, before dimming.</summary>
    public int Brightness { get; set; } = brightness;

    public bool IsHeld => _holders.Count > 0;

    /// <summary>Starts the idle time again. That does not end a sleep that someone asked for.</summary>
    public void NoteActivity() => _lastActivity = clock.Time.Now();

    public void Sleep() => _putToSleep = true;

    /// <param name="evenAtNight">Whether a person wants to look, so that night hours give way for a while.</param>
    public void Wake(bool evenAtNight)
    {
        _putToSleep = false;
        NoteActivity();
        if (evenAtNight && Settings.NightOverride != Moment.Never)
        {
            _nightOverriddenUntil = clock.Time.Now().Plus(Settings.NightOverride);
        }
    }

    public void Hold(object holder)
    {
        _holders.Add(holder);
        Wake(evenAtNight: false);
    }

    public bool IsHeldBy(object holder) => _holders.Contains(holder);

    public void Release(object holder)
    {
        if (_holders.Remove(holder))
        {
            NoteActivity();
        }
    }

    public Light Decide()
    {
        TimeSpan now = clock.Time.Now();
        TimeSpan dimAt = IsHeld ? Moment.Never : _lastActivity.Plus(Settings.DimAfter);
        TimeSpan sleepAt = IsHeld ? Moment.Never : _lastActivity.Plus(Settings.SleepAfter);
        TimeSpan until = Moment.Earliest(IfAhead(dimAt), IfAhead(sleepAt));

        bool night = false;
        if (Settings.Night is { } hours)
        {
            // The wall clock can jump at any time, so look again each minute instead of computing the night's end.
            DateTime local = clock.LocalAt(now);
            TimeSpan nextMinute = clock.NextTick(TimeSpan.FromMinutes(1), now);
            night = hours.Contains(TimeOnly.FromDateTime(local)) && now >= _nightOverriddenUntil;
            until = Moment.Earliest(until, Moment.Earliest(nextMinute, IfAhead(_nightOverriddenUntil)));
        }

        bool asleep = _putToSleep || now >= sleepAt || (night && Settings.NightAction == NightAction.Sleep);
        bool dimmed = now >= dimAt || night;
        double level = dimmed ? Brightness * Settings.DimBrightness / 100.0 : Brightness;
        return new Light(!asleep, level, dimmed, night, until);

        TimeSpan IfAhead(TimeSpan moment) => moment > now ? moment : Moment.Never;
    }
}

/// <summary>How a panel should shine.</summary>
/// <param name="Brightness">In percent, after dimming.</param>
/// <param name="Until">When time alone may change that.</param>
internal readonly record struct Light(bool Awake, double Brightness, bool Dimmed, bool Night, TimeSpan Until);
