using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Care;

/// <summary>The offsets at which a picture keeps every lit pixel on the glass, and in its own colour.</summary>
internal readonly record struct ShiftRoom(Interval X, Interval Y)
{
    public static readonly ShiftRoom Unbounded = new(new Interval(-1000, 1000), new Interval(-1000, 1000));

    public static ShiftRoom Of(Bitmap glass, IReadOnlyList<ColorBand> bands)
    {
        ShiftRoom room = Unbounded;
        for (int index = 0; index < bands.Count; index++)
        {
            Rect band = bands[index].Area;
            Rect lit = LitBounds(glass, band.Y, band.Bottom);
            if (!lit.IsEmpty)
            {
                room = new ShiftRoom(
                    room.X.Intersect(new Interval(-lit.X, glass.Width - lit.Right)),
                    room.Y.Intersect(new Interval(band.Y - lit.Y, band.Bottom - lit.Bottom)));
            }
        }

        return room;
    }

    private static Rect LitBounds(Bitmap glass, int fromRow, int toRow)
    {
        int left = glass.Width;
        int right = 0;
        int top = toRow;
        int bottom = fromRow;
        for (int y = fromRow; y < toRow; y++)
        {
            ReadOnlySpan<byte> row = glass.Row(y);
            int first = row.IndexOfAnyExcept((byte)0);
            if (first >= 0)
            {
                int last = row.LastIndexOfAnyExcept((byte)0);
                left = Math.Min(left, first * 8 + byte.LeadingZeroCount(row[first]));
                right = Math.Max(right, last * 8 + 8 - byte.TrailingZeroCount(row[last]));
                top = Math.Min(top, y);
                bottom = y + 1;
            }
        }

        return new Rect(left, top, right - left, bottom - top);
    }
}
