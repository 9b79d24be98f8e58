using Microsoft.Extensions.Logging;
using Oledd.Values;

namespace Oledd.Daemon.Care;

/// <summary>Follows a value, such as the light in the room, along a curve. Only the frame thread updates it.</summary>
/// <param name="watch">Learns which value is followed.</param>
internal sealed partial class AutoBrightness(string panel, LiveValues values, ValueWatch watch, ILogger log)
{
    /// <summary>By how many percentage points the curve must differ from the level for that to follow.</summary>
    private const int Hysteresis = 5;

    /// <summary>How long the level outlasts its value, so that a restart of the publisher causes no flash.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    /// <summary>How long a dark panel waits for a reading. Light sensors take a few tenths of a second.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    // Null while nothing is followed, as on a dark panel.
    private BrightnessCurve? _curve;

    // Null once the first reading has come, or is known to be missing.
    private TimeSpan? _waitEnds;
    private TimeSpan? _graceEnds;
    private bool _isAbsenceLogged;

    /// <summary>How much of the set brightness is left. For any thread.</summary>
    public int Percent { get; private set; } = 100;

    /// <summary>Whether a dark panel should stay so for now, because its level is about to be known.</summary>
    public bool IsWaiting { get; private set; }

    /// <summary>When the level may change, unless a value arrives sooner.</summary>
    public TimeSpan Due { get; private set; } = Moment.Never;

    /// <summary>What the curve leaves of a brightness.</summary>
    public double Scale(double brightness) => brightness * (Percent / 100.0);

    /// <param name="isAwake">False has nothing read.</param>
    public void Update(BrightnessCurve? curve, bool isAwake, TimeSpan now)
    {
        (IsWaiting, Due) = (false, Moment.Never);
        if (curve is null || !isAwake)
        {
            _curve = null;
            watch.Pause();
            Percent = curve is null ? 100 : Percent;
            return;
        }

        if (!ReferenceEquals(curve, _curve))
        {
            (_curve, _waitEnds) = (curve, now + LongestWait);
            watch.Begin();
            watch.Add(curve.Value.Name);
            watch.End();
        }

        Value value = values.Read(curve.Value, now);
        Due = value.Until;
        if (value.IsPending && _waitEnds is { } waitEnds)
        {
            IsWaiting = now < waitEnds;
            Due = IsWaiting ? Moment.Earliest(Due, waitEnds) : Due;
            return;
        }

        // The level from before a sleep or a reload says nothing about the present.
        bool isFirst = _waitEnds is not null;
        _waitEnds = null;
        if (value.Number is { } reading)
        {
            Follow(curve, reading, isFirst);
        }
        else
        {
            DoWithout(curve.Value, value, isFirst, now);
        }
    }

    private void Follow(BrightnessCurve curve, double reading, bool isFirst)
    {
        // Hysteresis alone could leave the level just short of an end for good.
        double percent = curve.PercentAt(reading);
        if (isFirst || Math.Abs(percent - Percent) >= Hysteresis || curve.IsAtAnEnd(reading))
        {
            Percent = (int)Math.Round(percent);
        }

        (_graceEnds, _isAbsenceLogged) = (null, false);
    }

    private void DoWithout(ValueName name, Value value, bool isFirst, TimeSpan now)
    {
        _graceEnds ??= now + Grace;
        if (now < _graceEnds)
        {
            Percent = isFirst ? 100 : Percent;
            Due = Moment.Earliest(Due, _graceEnds.Value);
            return;
        }

        Percent = 100;
        if (!_isAbsenceLogged)
        {
            _isAbsenceLogged = true;
            string reason = SafeText.Escape(value.Reason ?? "it is not a number");
            LogAbsence(log, panel, SafeText.Quote(name.ToString()), reason);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The brightness of panel {Panel} can't follow {Value} for now: {Reason}")]
    private static partial void LogAbsence(ILogger log, string panel, string value, string reason);
}
