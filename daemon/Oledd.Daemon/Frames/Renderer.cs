using System.Runtime.InteropServices;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Layers.Values;

namespace Oledd.Daemon.Frames;

/// <summary>Takes layers to the picture for the glass: compose, rotate, shift.</summary>
internal sealed class Renderer
{
    private readonly Compositor _compositor;
    private readonly PixelShift _shift;
    private readonly Orientation _orientation;
    private readonly Bitmap _composed;
    private readonly Bitmap _rotated;
    private readonly Bitmap _shifted;

    // Guards what other threads may ask for: the finished picture and where it stands.
    private readonly Lock _gate = new();
    private TimeSpan _animationDue = Moment.Never;

    public Renderer(DisplaySettings settings, LiveValues values, WearMap wear)
    {
        (int width, int height) = settings.Size;
        _compositor = new Compositor(width, height, values);
        _shift = new PixelShift(settings.Hardware.Model, wear);
        _orientation = settings.Orientation;
        _composed = new Bitmap(width, height);
        _rotated = new Bitmap(wear.Width, wear.Height);
        _shifted = _rotated.Clone();
        Glass = _rotated.Clone();
    }

    /// <summary>The latest picture, for the frame thread.</summary>
    public Bitmap Glass { get; }

    /// <summary>When the same layers may give another picture.</summary>
    public TimeSpan Due(CareSettings care) => Moment.Earliest(_animationDue, _shift.Due(care));

    /// <summary>Returns whether the picture changed.</summary>
    public bool Render(List<Layer> layers, CareSettings care, TimeSpan now)
    {
        _animationDue = _compositor.Compose(CollectionsMarshal.AsSpan(layers), _composed, now);
        _orientation.ToGlass(_composed, _rotated);
        lock (_gate)
        {
            _shift.Place(_rotated, _shifted, care, now);
            bool changed = !_shifted.SameAs(Glass);
            Glass.CopyFrom(_shifted);
            return changed;
        }
    }

    /// <summary>A copy of the latest picture, for any thread.</summary>
    public (Bitmap Glass, (int X, int Y) Offset, ShiftRoom Room) Snapshot()
    {
        lock (_gate)
        {
            return (Glass.Clone(), _shift.Offset, _shift.Room);
        }
    }
}
