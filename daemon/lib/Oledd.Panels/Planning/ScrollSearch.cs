using System.Runtime.Intrinsics;

namespace Oledd.Panels.Planning;

/// <summary>
/// Finds the scroll that puts the most bytes right. The glass shows its result for the whole pause, so a window
/// never takes in a pixel that the move would change and the picture does not, except in the vacated column.
/// </summary>
/// <param name="area">The part of RAM that the glass shows. Sets of columns count from its left edge.</param>
internal sealed class ScrollSearch(Rect area)
{
    // A scroll that puts no more bytes right than its own commands have cannot pay.
    private const int LeastGain = Scroll.LongestCommand;

    // For each page and the direction in hand: where the move puts a byte right, and where it makes a pixel flicker.
    private readonly Columns[] _mended = new Columns[area.Height];
    private readonly Columns[] _spoiled = new Columns[area.Height];
    private (Scroll? Scroll, int Gain) _best;

    /// <param name="distance">By how many columns the content has moved.</param>
    public Scroll? Find(RamImage written, RamImage wanted, ReadOnlySpan<Columns> changed, int distance)
    {
        _best = (null, LeastGain);
        for (int shift = -distance; shift <= distance; shift += 2 * distance)
        {
            int mended = 0;
            for (int page = 0; page < area.Height; page++)
            {
                (Columns arrives, _spoiled[page]) = Compare(PageOf(written, page), PageOf(wanted, page), shift);
                _mended[page] = arrives & changed[page];
                mended += _mended[page].Count;
            }

            for (int top = 0; top < area.Height && mended > _best.Gain; top++)
            {
                TryBandsFrom(top, shift, changed);
                mended -= _mended[top].Count;
            }
        }

        return _best.Scroll;
    }

    /// <summary>Splits what has changed into what lies around a window, and what its scroll leaves wrong.</summary>
    public void Split(
        Scroll scroll, RamImage written, RamImage wanted, ReadOnlySpan<Columns> changed,
        Span<Columns> around, Span<Columns> left)
    {
        changed.CopyTo(around);
        left.Clear();
        Columns window = ColumnsOf(scroll.Window);
        int shift = scroll.Step * scroll.Distance;
        for (int page = scroll.Window.Y - area.Y; page < scroll.Window.Bottom - area.Y; page++)
        {
            Columns arrives = Compare(PageOf(written, page), PageOf(wanted, page), shift).Arrives;
            around[page] &= ~window;
            left[page] = (window & ~arrives) | ColumnsOf(scroll.Entering);
        }
    }

    /// <summary>Where a moved page is the wanted one, and where it has a pixel that is neither old nor new.</summary>
    private static (Columns Arrives, Columns Spoiled) Compare(
        ReadOnlySpan<byte> written, ReadOnlySpan<byte> wanted, int shift)
    {
        int lanes = Vector128<byte>.Count;
        (int first, int end) = shift > 0 ? (shift, written.Length) : (0, written.Length + shift);
        (UInt128 arrives, UInt128 isSteady) = (UInt128.Zero, UInt128.Zero);
        for (int next = first; next < end; next += lanes)
        {
            // The last vector overlaps the one before it.
            int column = Math.Min(next, end - lanes);
            var moved = Vector128.Create(written[(column - shift)..]);
            Vector128<byte> wrong = moved ^ Vector128.Create(wanted[column..]);
            Vector128<byte> flickers = wrong & (moved ^ Vector128.Create(written[column..]));
            arrives |= Zeros(wrong) << column;
            isSteady |= Zeros(flickers) << column;
        }

        return (new Columns(arrives), new Columns(~isSteady));

        static UInt128 Zeros(Vector128<byte> bytes) =>
            Vector128.Equals(bytes, Vector128<byte>.Zero).ExtractMostSignificantBits();
    }

    private void TryBandsFrom(int top, int shift, ReadOnlySpan<Columns> changed)
    {
        (Columns spoiled, Columns changedInBand) = (default, default);
        for (int bottom = top; bottom < area.Height && !_mended[top].IsEmpty; bottom++)
        {
            spoiled |= _spoiled[bottom];
            changedInBand |= changed[bottom];
            int height = bottom - top + 1;
            foreach ((int start, int end) in _mended[bottom].IsEmpty ? default : ~spoiled)
            {
                if ((end - start) * height > _best.Gain)
                {
                    // The columns that come in are rewritten anyway, so they may be spoiled ones.
                    int left = area.X + start - Math.Max(shift, 0);
                    var room = new Rect(left, area.Y + top, end - start + Math.Abs(shift), height);
                    Try(room, changedInBand & ColumnsOf(room), shift);
                }
            }
        }
    }

    /// <summary>Tries the smallest window in the room that holds the changes and has harmless sides.</summary>
    private void Try(Rect room, Columns changed, int shift)
    {
        if (changed.IsEmpty)
        {
            return;
        }

        // A side that can't move outward to a harmless column moves inward.
        Rect tight = room with { X = area.X + changed.First, Width = changed.End - changed.First };
        Rect wide = Scroll.Widen(tight).Intersect(area);
        int first = wide.X >= room.X ? wide.X : Scroll.FirstHighColumn;
        int last = wide.Right <= room.Right ? wide.Right - 1 : Scroll.LastLowColumn;
        if (last - first < Math.Abs(shift))
        {
            return;
        }

        var scroll = new Scroll(room with { X = first, Width = last - first + 1 }, Math.Sign(shift), Math.Abs(shift));
        Columns filled = ColumnsOf(scroll.Window) & ~ColumnsOf(scroll.Entering);
        int gain = -room.Height;
        foreach (Columns mended in _mended.AsSpan(room.Y - area.Y, room.Height))
        {
            gain += (mended & filled).Count;
        }

        _best = gain > _best.Gain ? (scroll, gain) : _best;
    }

    private Span<byte> PageOf(RamImage ram, int page) => ram.Run(area.Y + page, area.X, area.Width);

    private Columns ColumnsOf(Rect part) => Columns.Between(part.X - area.X, part.Right - area.X);
}
