using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Care;

/// <summary>The offsets at which a picture keeps every lit pixel on the glass, and in its own colour.</summary>
internal readonly record struct ShiftRoom(Interval X, Interval Y)
{
    public static readonly ShiftRoom Unbounded = new(new Interval(-1000, 1000), new Interval(-1000, 1000));

    public static ShiftRoom Of(Bitmap frame, IReadOnlyList<ColorBand> bands)
    {
        ShiftRoom room = Unbounded;
        for (int index = 0; index < bands.Count; index++)
        {
            Rect band = bands[index].Area;
            Rect lit = LitBounds(frame, band.Y, band.Bottom);
            if (!lit.IsEmpty)
            {
                room = new ShiftRoom(
                    room.X.Intersect(new Interval(-lit.X, frame.Width - lit.Right)),
                    room.Y.Intersect(new Interval(band.Y - lit.Y, band.Bottom - lit.Bottom)));
            }
        }

        return room;
    }

    public bool HasRoom => X.HasRoom || Y.HasRoom;

    /// <summary>The place in the room that is nearest to an offset.</summary>
    public (int X, int Y) Clamp((int X, int Y) offset) => (X.Clamp(offset.X), Y.Clamp(offset.Y));

    public ShiftRoom AtLeast(int range) => new(X.AtLeast(range), Y.AtLeast(range));

    public ShiftRoom Around((int X, int Y) offset, int range) =>
        new(X.Around(offset.X, range), Y.Around(offset.Y, range));

    public ShiftRoom Orbit(int range) => new(X.Orbit(range), Y.Orbit(range));

    private static Rect LitBounds(Bitmap frame, int fromRow, int toRow)
    {
        int left = frame.Width;
        int right = 0;
        int top = toRow;
        int bottom = fromRow;
        for (int y = fromRow; y < toRow; y++)
        {
            ReadOnlySpan<byte> row = frame.Row(y);
            int first = row.IndexOfAnyExcept((byte)0);
            if (first >= 0)
            {
                int last = row.LastIndexOfAnyExcept((byte)0);
                left = Math.Min(left, (first * 8 + byte.LeadingZeroCount(row[first])) / frame.Format.Depth);
                right = Math.Max(right, (last * 8 + 7 - byte.TrailingZeroCount(row[last])) / frame.Format.Depth + 1);
                top = Math.Min(top, y);
                bottom = y + 1;
            }
        }

        return new Rect(left, top, right - left, bottom - top);
    }
}

/// <summary>The offsets along one axis from <paramref name="Min"/> to <paramref name="Max"/>.</summary>
internal readonly record struct Interval(int Min, int Max)
{
    public bool HasRoom => Min < Max;

    public int Clamp(int offset) => Math.Clamp(offset, Min, Max);

    public Interval Intersect(Interval other) => new(Math.Max(Min, other.Min), Math.Min(Max, other.Max));

    /// <summary>This, and all within ±range.</summary>
    public Interval AtLeast(int range) => new(Math.Min(Min, -range), Math.Max(Max, range));

    /// <summary>The part within ±range of an offset.</summary>
    public Interval Around(int offset, int range) => Intersect(new Interval(offset - range, offset + range));

    /// <summary>The part to roam in: ±range, slid inward where one side is short of that.</summary>
    public Interval Orbit(int range)
    {
        int min = Math.Max(Min, Math.Min(-range, Max - 2 * range));
        return new Interval(min, Math.Min(Max, min + 2 * range));
    }
}
