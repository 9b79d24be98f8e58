using Microsoft.Extensions.Logging;
using Oledd.Daemon.Care;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Frames;

/// <summary>Takes rendered frames to the glass, and keeps account of what it shows.</summary>
internal sealed class Presenter(Scene scene, IOutput output, WearMap wear, TimeProvider time, ILogger log)
{
    private Progress _progress = Progress.Rendered;
    private TimeSpan? _nextFrameDue;

    // The brightness that the wear map knows of, or null if it lacks the latest frame.
    private double? _wearLevel;

    /// <summary>How far the latest frame has come.</summary>
    private enum Progress
    {
        Rendered,
        WithOutput,
        Shown,
    }

    public PanelWatch Watch { get; } = new(scene.Settings.Name, scene.Events, log);

    public FrameMeter Meter { get; } = new();

    /// <summary>What the last step asked for.</summary>
    public PowerGoal Goal { get; private set; }

    /// <summary>How the last step left the panel.</summary>
    public OutputStatus Status { get; private set; } = output.Status;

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

    /// <summary>Steps the output, and returns when it is next due.</summary>
    public TimeSpan Step(OutputRequest request, Bitmap frame)
    {
        Goal = request.Goal;
        if (Goal == PowerGoal.On && _progress == Progress.Rendered)
        {
            request = request with { Picture = frame, NextPictureDue = _nextFrameDue };
            _progress = Progress.WithOutput;
        }

        (TimeSpan started, PanelCounters before) = (time.Now(), Status.Counters);
        TimeSpan due = output.Step(request);
        TimeSpan ended = time.Now();
        Status = output.Status;
        LastFrameTook = request.Picture is not null && Status.IsCurrent ? ended - started : LastFrameTook;
        Meter.OutputStepped(before, Status.Counters, started, ended);
        TrackWear(frame, request.Brightness);
        Watch.Observe(Status);
        if (_progress == Progress.WithOutput && Goal == PowerGoal.On && Status.IsCurrent)
        {
            _progress = Progress.Shown;
            scene.Events.FrameShown(Meter.FrameShown(Status.LastFrameStart));
        }

        return due;
    }

    /// <summary>Tells the wear map when the frame or the brightness has changed.</summary>
    private void TrackWear(Bitmap frame, double brightness)
    {
        if (Status.State != PanelState.On)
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
