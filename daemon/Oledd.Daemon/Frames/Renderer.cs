using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Values;

namespace Oledd.Daemon.Frames;

/// <summary>Takes layers to a frame for the panel: compose, rotate, shift.</summary>
internal sealed class Renderer
{
    private readonly VisibleLayers _visible;
    private readonly PixelShift _shift;
    private readonly Orientation _orientation;
    private readonly Bitmap _composed;
    private readonly Bitmap _finished;
    private readonly Bitmap _rotated;
    private readonly Bitmap _shifted;

    // Guards what other threads may ask for: the finished picture and where it stands.
    private readonly Lock _gate = new();
    private string? _lonePage;

    // What the frame was made with, beside the picture in _finished.
    private (CareSettings? Care, string? LonePage) _finishedWith;

    public Renderer(
        DisplaySettings settings, LiveValues values, ValueWatches watches, WearMap wear, Action<Action> inBackground)
    {
        (int width, int height) = settings.Size;
        Compositor = new Compositor(width, height, values, inBackground, watches);
        _visible = new VisibleLayers(width, height);
        _shift = new PixelShift(settings.Hardware.Model, wear);
        _orientation = settings.Orientation;
        _composed = new Bitmap(width, height, settings.Hardware.Model.Format);
        _finished = _composed.Clone();
        _rotated = new Bitmap(wear.Width, wear.Height, _composed.Format);
        _shifted = _rotated.Clone();
        Frame = _rotated.Clone();
    }

    public Compositor Compositor { get; }

    /// <summary>The latest picture, for the frame thread.</summary>
    public Bitmap Frame { get; }

    /// <summary>The page that the layers are on, or null if any of them is on none.</summary>
    public static string? LonePageOf(ReadOnlySpan<StackedLayer> layers)
    {
        foreach (StackedLayer stacked in layers)
        {
            if (stacked.Layer.Page is null)
            {
                return null;
            }
        }

        return layers.IsEmpty ? null : layers[0].Layer.Page;
    }

    /// <summary>When the same layers may give another picture.</summary>
    public TimeSpan Due(CareSettings care, Lighting lighting) =>
        Moment.Earliest(Compositor.Due, _shift.Due(care, lighting));

    public void Compose(SceneContent content, ConditionWatch conditions, bool isLive, TimeSpan now)
    {
        ReadOnlySpan<StackedLayer> layers = _visible.Of(content, conditions);
        _lonePage = LonePageOf(layers);
        Compositor.Compose(layers, content.Page, content.Version, isLive, _composed, now);
    }

    public void Compose(Layer only, TimeSpan now)
    {
        _lonePage = null;
        Compositor.Compose([only], _composed, now);
    }

    /// <summary>Makes what was composed the frame. Returns whether that changed.</summary>
    public bool Finish(CareSettings care, Lighting lighting, TimeSpan now)
    {
        if (_finishedWith == (care, _lonePage) && now < _shift.Due(care, lighting) && _composed.SameAs(_finished))
        {
            return false;
        }

        _finishedWith = (care, _lonePage);
        _finished.CopyFrom(_composed);
        _orientation.ToGlass(_composed, _rotated);
        lock (_gate)
        {
            _shift.Place(_rotated, _lonePage, _shifted, care, lighting, now);
            bool changed = !_shifted.SameAs(Frame);
            Frame.CopyFrom(_shifted);
            return changed;
        }
    }

    /// <summary>A copy of the latest picture, for any thread.</summary>
    public (Bitmap Frame, (int X, int Y) Offset, ShiftRoom Room) Snapshot()
    {
        lock (_gate)
        {
            return (Frame.Clone(), _shift.Offset, _shift.Room);
        }
    }
}
