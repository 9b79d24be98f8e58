using Microsoft.Extensions.Logging;
using Oledd.Base;
using Oledd.Daemon.Care;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Frames;

/// <summary>Takes rendered frames to the glass, and keeps account of what it shows.</summary>
internal sealed class Presenter(Scene scene, PanelDriver driver, WearMap wear, TimeProvider time, ILogger log)
{
    private Progress _progress = Progress.Rendered;
    private TimeSpan? _nextFrameDue;

    // The brightness that the wear map knows of, or null if it lacks the latest frame.
    private double? _wearLevel;

    /// <summary>How far the latest frame has come.</summary>
    private enum Progress
    {
        Rendered,
        WithDriver,
        Shown,
    }

    public PanelWatch Watch { get; } = new(scene.Settings.Name, scene.Events, log);

    public FrameMeter Meter { get; } = new();

    /// <summary>Whether the latest frame has yet to reach the glass.</summary>
    public bool IsBehind => _progress != Progress.Shown;

    public TimeSpan LastFrameTook { get; private set; }

    /// <summary>Has the next step show the frame.</summary>
    /// <param name="differs">Whether any pixel has changed.</param>
    /// <param name="nextDue">When another frame is expected, if one is.</param>
    public void Submit(bool differs, TimeSpan? nextDue)
    {
        (_progress, _nextFrameDue) = (Progress.Rendered, nextDue);
        _wearLevel = differs ? null : _wearLevel;
    }

    /// <summary>Steps the driver, and returns when it is next due.</summary>
    public TimeSpan Step(PowerGoal goal, Bitmap frame, double brightness)
    {
        (driver.Goal, driver.Brightness) = (goal, brightness);
        bool hasNewFrame = goal == PowerGoal.On && _progress == Progress.Rendered;
        if (hasNewFrame)
        {
            driver.Show(frame, _nextFrameDue);
            _progress = Progress.WithDriver;
        }

        (TimeSpan started, PanelCounters before) = (time.Now(), driver.Counters);
        TimeSpan due = driver.Step();
        TimeSpan ended = time.Now();
        LastFrameTook = hasNewFrame && driver.IsCurrent ? ended - started : LastFrameTook;
        Meter.DriverStepped(before, driver.Counters, started, ended);
        TrackWear(frame, brightness);
        Watch.Observe(driver);
        if (_progress == Progress.WithDriver && goal == PowerGoal.On && driver.IsCurrent)
        {
            _progress = Progress.Shown;
            scene.Events.FrameShown(Meter.FrameShown(driver.LastFrameStart));
        }

        return due;
    }

    /// <summary>Tells the wear map when the frame or the brightness has changed.</summary>
    private void TrackWear(Bitmap frame, double brightness)
    {
        if (driver.State != PanelState.On)
        {
            wear.Darken();
            _wearLevel = null;
        }
        else if (_wearLevel != brightness)
        {
            wear.Shine(frame, brightness);
            _wearLevel = brightness;
        }
    }
}
