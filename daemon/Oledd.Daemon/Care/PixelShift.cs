using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Care;

/// <summary>Moves the picture about the glass a pixel at a time, toward wherever it does the least harm.</summary>
internal sealed class PixelShift(PanelModel model, WearMap wear)
{
    private readonly IReadOnlyList<ColorBand> _bands = model.Bands;
    private readonly WearCost _cost = new(wear);

    // Each pixel at its brightest since the last step. Steering by this rather than by the latest frame
    // keeps a moving picture from being pushed back and forth, and takes every page into account.
    private readonly Bitmap _footprint = new(model.Width, model.Height, model.Depth);
    private TimeSpan? _lastStep;

    public (int X, int Y) Offset { get; private set; }

    /// <summary>Where the latest picture may go.</summary>
    public ShiftRoom Room { get; private set; } = ShiftRoom.Unbounded;

    public TimeSpan Due(CareSettings settings) =>
        settings.Shifts && _lastStep is { } last ? last.Plus(settings.ShiftEvery) : Moment.Never;

    /// <summary>Copies a picture to its place in the frame, after taking a step if one is due.</summary>
    public void Place(Bitmap picture, Bitmap frame, CareSettings settings, TimeSpan now)
    {
        _lastStep ??= now;
        _footprint.Draw(picture, 0, 0, Blend.Or);

        // Move back only as far as is needed to keep the new picture whole, and stay there.
        Room = RoomOf(picture, settings);
        Offset = settings.Shifts ? (Room.X.Clamp(Offset.X), Room.Y.Clamp(Offset.Y)) : default;

        TimeSpan due = Due(settings);
        if (now >= due)
        {
            Step(settings);
            _footprint.CopyFrom(picture);
            _lastStep = now - due < settings.ShiftEvery / 2 ? due : now;
        }

        frame.Clear();
        for (int index = 0; index < _bands.Count; index++)
        {
            // With shift-clip, pixels that would cross into another colour band are cut off.
            Rect band = _bands[index].Area;
            Rect moved = band with { X = band.X + Offset.X, Y = band.Y + Offset.Y };
            frame.Draw(picture, Offset.X, Offset.Y, Blend.Opaque, band.Intersect(moved));
        }
    }

    private ShiftRoom RoomOf(Bitmap picture, CareSettings settings) =>
        settings.ShiftClip ? ShiftRoom.Unbounded : ShiftRoom.Of(picture, _bands);

    private void Step(CareSettings settings)
    {
        ShiftRoom room = RoomOf(_footprint, settings);
        Interval columns = room.X.Orbit(settings.ShiftRange);
        Interval rows = room.Y.Orbit(settings.ShiftRange);
        if (!columns.HasRoom && !rows.HasRoom)
        {
            return;
        }

        _cost.Weigh(_footprint);
        (int X, int Y) goal = CheapestOtherPlace(columns, rows);
        (int X, int Y) sideways = (Offset.X + Math.Sign(goal.X - Offset.X), Offset.Y);
        (int X, int Y) upOrDown = (Offset.X, Offset.Y + Math.Sign(goal.Y - Offset.Y));
        bool goesSideways = upOrDown == Offset || (sideways != Offset && _cost.At(sideways) <= _cost.At(upOrDown));
        Offset = goesSideways ? sideways : upOrDown;
    }

    private (int X, int Y) CheapestOtherPlace(Interval columns, Interval rows)
    {
        (int X, int Y) cheapest = Offset;
        double lowest = double.PositiveInfinity;
        for (int y = rows.Min; y <= rows.Max; y++)
        {
            for (int x = columns.Min; x <= columns.Max; x++)
            {
                double cost = _cost.At((x, y));
                if ((x, y) != Offset && cost < lowest)
                {
                    (cheapest, lowest) = ((x, y), cost);
                }
            }
        }

        return cheapest;
    }
}
