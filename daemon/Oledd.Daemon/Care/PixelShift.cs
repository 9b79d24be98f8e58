using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Care;

/// <summary>
/// Moves the picture about the glass a pixel at a time, toward wherever it does the least harm. It orbits near its own
/// place, but while the panel is dimmed it may wander through all its margin, and each page goes its own way.
/// </summary>
internal sealed class PixelShift(PanelModel model, WearMap wear)
{
    /// <summary>How far a wandering picture looks ahead, so that a step costs the same in any room.</summary>
    private const int Sight = 2;

    /// <summary>Clients can make up names of pages without end.</summary>
    private const int MostPages = 64;

    /// <summary>The time for each pixel of the way back from wandering.</summary>
    private static readonly TimeSpan GlideStep = TimeSpan.FromMilliseconds(40);

    private readonly IReadOnlyList<ColorBand> _bands = model.Bands;
    private readonly WearCost _cost = new(wear);

    // Each pixel at its brightest since the last step. Steering by this rather than by the latest frame
    // keeps a moving picture from being pushed back and forth, and has an orbit suit all the pages that share it.
    private readonly Bitmap _footprint = new(model.Width, model.Height, model.Format);

    // How far each page had wandered when it was last up.
    private readonly Dictionary<string, ((int X, int Y) Offset, TimeSpan? LastStep)> _pages = [];
    private string? _page;
    private TimeSpan? _lastStep;

    // Whether wandering has taken the picture out of its orbit.
    private bool _isAway;

    public (int X, int Y) Offset { get; private set; }

    /// <summary>Where the latest picture may go.</summary>
    public ShiftRoom Room { get; private set; } = ShiftRoom.Unbounded;

    public TimeSpan Due(CareSettings settings, Lighting lighting)
    {
        if (!settings.Shifts || _lastStep is not { } last)
        {
            return Moment.Never;
        }

        if (_isAway && !Wanders(settings, lighting))
        {
            return lighting == Lighting.Dark ? last : last + GlideStep;
        }

        return last.Plus(settings.ShiftEvery);
    }

    /// <summary>Copies a picture to its place in the frame, after taking a step if one is due.</summary>
    /// <param name="page">The page that the picture shows, or null if it shows anything else as well.</param>
    public void Place(
        Bitmap picture, string? page, Bitmap frame, CareSettings settings, Lighting lighting, TimeSpan now)
    {
        // When one page replaces another, nothing stays on the glass that could be seen to jump.
        if (_page is not null && page is not null && page != _page)
        {
            TurnPage(_page, page, Wanders(settings, lighting));
        }

        _page = page;
        _lastStep ??= now;
        _footprint.Draw(picture, 0, 0, Blend.Or);

        // Move back only as far as is needed to keep the new picture whole, and stay there.
        Room = RoomOf(picture, settings);
        Offset = settings.Shifts ? Room.Clamp(Offset) : default;

        TimeSpan due = Due(settings, lighting);
        if (now >= due)
        {
            Step(settings, lighting);
            _footprint.CopyFrom(picture);
            _lastStep = now - due < (due - _lastStep) / 2 ? due : now;
        }

        _isAway = (_isAway || Wanders(settings, lighting)) && Offset != NearestInOrbit(settings);
        Draw(picture, frame);
    }

    private static bool Wanders(CareSettings settings, Lighting lighting) =>
        lighting == Lighting.Dimmed && settings.ShiftRange is null;

    private void TurnPage(string from, string to, bool wanders)
    {
        if (!wanders)
        {
            Offset = _isAway ? default : Offset;
            _isAway = false;
            return;
        }

        if (_pages.Count > MostPages)
        {
            _pages.Clear();
        }

        _pages[from] = (Offset, _lastStep);
        (Offset, _lastStep) = _pages.GetValueOrDefault(to, (Offset, _lastStep));
        _footprint.Clear();
    }

    private ShiftRoom RoomOf(Bitmap picture, CareSettings settings)
    {
        var margin = ShiftRoom.Of(picture, _bands);
        return settings.ShiftClip ? margin.AtLeast(settings.OrbitRange) : margin;
    }

    private (int X, int Y) NearestInOrbit(CareSettings settings) => Room.Orbit(settings.OrbitRange).Clamp(Offset);

    private void Step(CareSettings settings, Lighting lighting)
    {
        bool wanders = Wanders(settings, lighting);
        if (_isAway && !wanders)
        {
            (int X, int Y) home = NearestInOrbit(settings);
            Offset = lighting == Lighting.Dark ? home : StraightToward(home);
            return;
        }

        // A blank picture has no edge to stop it.
        ShiftRoom room = RoomOf(_footprint, settings);
        room = wanders && room != ShiftRoom.Unbounded ? room.Around(Offset, Sight) : room.Orbit(settings.OrbitRange);
        if (room.HasRoom)
        {
            _cost.Weigh(_footprint);
            Offset = CheaplyToward(CheapestOtherPlace(room));
        }
    }

    private (int X, int Y) StraightToward((int X, int Y) goal) =>
        Math.Abs(goal.X - Offset.X) >= Math.Abs(goal.Y - Offset.Y) ? Sideways(goal) : UpOrDown(goal);

    private (int X, int Y) CheaplyToward((int X, int Y) goal)
    {
        (int X, int Y) sideways = Sideways(goal);
        (int X, int Y) upOrDown = UpOrDown(goal);
        bool goesSideways = upOrDown == Offset || (sideways != Offset && _cost.At(sideways) <= _cost.At(upOrDown));
        return goesSideways ? sideways : upOrDown;
    }

    private (int X, int Y) Sideways((int X, int Y) goal) => (Offset.X + Math.Sign(goal.X - Offset.X), Offset.Y);

    private (int X, int Y) UpOrDown((int X, int Y) goal) => (Offset.X, Offset.Y + Math.Sign(goal.Y - Offset.Y));

    private (int X, int Y) CheapestOtherPlace(ShiftRoom room)
    {
        (int X, int Y) cheapest = Offset;
        double lowest = double.PositiveInfinity;
        for (int y = room.Y.Min; y <= room.Y.Max; y++)
        {
            for (int x = room.X.Min; x <= room.X.Max; x++)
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

    private void Draw(Bitmap picture, Bitmap frame)
    {
        frame.Clear();
        for (int index = 0; index < _bands.Count; index++)
        {
            // With shift-clip, pixels that would cross into another colour band are cut off.
            Rect band = _bands[index].Area;
            Rect moved = band with { X = band.X + Offset.X, Y = band.Y + Offset.Y };
            frame.Draw(picture, Offset.X, Offset.Y, Blend.Opaque, band.Intersect(moved));
        }
    }
}

/// <summary>How the glass is lit while a picture is placed.</summary>
internal enum Lighting
{
    /// <summary>A picture that has wandered glides back.</summary>
    Bright,

    Dimmed,

    /// <summary>Nobody sees the picture before it is bright, so one that has wandered is put back at once.</summary>
    Dark,
}
