using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Oledd.Panels.Planning;

/// <summary>A set of the column addresses of the glass, a bit each.</summary>
internal readonly record struct Columns(UInt128 Bits)
{
    public const int Capacity = 128;

    public bool IsEmpty => Bits == UInt128.Zero;

    public int First => (int)UInt128.TrailingZeroCount(Bits);

    /// <summary>Just past the last column.</summary>
    public int End => Capacity - (int)UInt128.LeadingZeroCount(Bits);

    public int Count => (int)UInt128.PopCount(Bits);

    public static Columns operator ~(Columns columns) => new(~columns.Bits);

    public static Columns operator |(Columns left, Columns right) => new(left.Bits | right.Bits);

    public static Columns operator &(Columns left, Columns right) => new(left.Bits & right.Bits);

    public static Columns Between(int start, int end) => new(UInt128.MaxValue >> (Capacity - (end - start)) << start);

    /// <summary>Where two pages differ, whose columns have one byte or two.</summary>
    public static Columns Differing(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, int bytesPerColumn) =>
        bytesPerColumn == 1
            ? Differing(before, after)
            : Differing(MemoryMarshal.Cast<byte, ushort>(before), MemoryMarshal.Cast<byte, ushort>(after));

    /// <summary>The part of RAM from the first column to the last, in one page of the visible area.</summary>
    public Rect Extent(Rect visible, int page) =>
        IsEmpty ? default : new Rect(visible.X + First, visible.Y + page, End - First, 1);

    /// <summary>Lets <c>foreach</c> visit each unbroken span of columns, left to right.</summary>
    public Spans GetEnumerator() => new(Bits);

    private static Columns Differing<T>(ReadOnlySpan<T> before, ReadOnlySpan<T> after)
        where T : IEquatable<T>
    {
        UInt128 bits = UInt128.Zero;
        int column = 0;
        for (; column + Vector128<T>.Count <= before.Length; column += Vector128<T>.Count)
        {
            var same = Vector128.Equals(Vector128.Create(before[column..]), Vector128.Create(after[column..]));
            bits |= (UInt128)(~same).ExtractMostSignificantBits() << column;
        }

        for (; column < before.Length; column++)
        {
            bits |= before[column].Equals(after[column]) ? UInt128.Zero : UInt128.One << column;
        }

        return new Columns(bits);
    }

    public struct Spans(UInt128 bits)
    {
        private UInt128 _rest = bits;

        public (int Start, int End) Current { get; private set; }

        public bool MoveNext()
        {
            if (_rest == UInt128.Zero)
            {
                return false;
            }

            // Adding the span's lowest bit carries through it, and leaves one bit just past its end.
            int start = (int)UInt128.TrailingZeroCount(_rest);
            UInt128 carried = _rest + (UInt128.One << start);
            Current = (start, (int)UInt128.TrailingZeroCount(carried));
            _rest &= carried;
            return true;
        }
    }
}
