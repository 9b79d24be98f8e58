using Size = (int Width, int Height);

namespace Oledd.Control.Images.Formats;

/// <summary>Pictures kept as C source: XBM, and the arrays of Arduino projects. A set bit is lit.</summary>
internal static class CArray
{
    private const string Advice = "give the size as --array-size WxH";

    private static readonly Size[] CommonPanels = [(128, 64), (128, 32), (84, 48)];

    public static GrayImage Decode(byte[] file, ArrayOptions options, Action<string> warn)
    {
        var source = new CSource(file);
        List<NumberArray> arrays = source.Arrays();
        (NumberArray array, Size size) = FindPicture(source, arrays, options.Size, warn);
        GrayImage.CheckSize(size.Width, size.Height);
        if (IsColor(array, size))
        {
            return GrayImage.Opaque(size.Width, size.Height, (x, y) => GrayOf(array, y * size.Width + x));
        }

        BitOrder[] possible = [.. Enum.GetValues<BitOrder>().Where(order => Holds(array, size, order))];
        BitOrder? known = options.Order ?? (IsXbm(source, array) ? BitOrder.Lsb : null);
        if (known is null ? possible is [] : !possible.Contains(known.Value))
        {
            throw new InvalidDataException(
                $"its array is too short for {size.Width}x{size.Height} pixels; if it is whole, {Advice}");
        }

        BitOrder usual = UsualOrder(source, array);
        bool isWholeArray = Fills(array, size);
        if (!isWholeArray || arrays.Count > 1)
        {
            warn($"the file holds more than the {size.Width}x{size.Height} picture that is shown");
        }

        return known is BitOrder stated
            ? ReadBits(array, size, stated)
            : BitOrderGuess.Pick(
                [.. possible.Where(order => !isWholeArray || order == usual || Fills(array, size, order))],
                usual,
                order => ReadBits(array, size, order),
                warn);
    }

    private static (NumberArray, Size) FindPicture(
        CSource source, List<NumberArray> arrays, Size? given, Action<string> warn)
    {
        // LCD Assistant can put the size before the pixels.
        if (source.Mentions("LCD Assistant")
            && arrays is [{ Values: [> 0 and int width, int height, _, ..] } first, ..])
        {
            NumberArray rest = first with { Values = first.Values[2..] };
            if (Fills(rest, (width, height)))
            {
                return (rest, given ?? (width, height));
            }
        }

        foreach (NumberArray array in arrays)
        {
            if ((given ?? StatedSize(source, array)) is Size size && Holds(array, size))
            {
                return (array, size);
            }
        }

        Size? defined = source is { Widths: [var across, ..], Heights: [var down, ..] }
            ? (across.Value, down.Value)
            : null;
        if ((given ?? defined) is Size claimed)
        {
            GrayImage.CheckSize(claimed.Width, claimed.Height);
        }

        NumberArray longest = arrays.MaxBy(array => array.Values.Count)
            ?? throw Damage.Of("it holds no whole array of numbers");
        if ((given ?? defined ?? longest.Sizes.Where(size => size.IsImage2Cpp).Select(SizeOf).FirstOrDefault())
            is { Width: > 0 } fallback)
        {
            return (longest, fallback);
        }

        if (Array.Find(CommonPanels, panel => Fills(longest, panel)) is { Width: > 0 } guess)
        {
            warn($"the file states no size, so it was read as {guess.Width}x{guess.Height}; to change that, {Advice}");
            return (longest, guess);
        }

        throw new InvalidDataException($"it states no size that fits its {longest.Values.Count} numbers; {Advice}");
    }

    /// <summary>A sketch mentions other sizes too, such as its screen's, so a loose one must fit exactly.</summary>
    private static Size? StatedSize(CSource source, NumberArray array)
    {
        (string Prefix, Size Size)[] constants =
        [
            .. source.Widths.Join(
                source.Heights.DistinctBy(height => height.Prefix),
                width => width.Prefix,
                height => height.Prefix,
                (width, height) => (width.Prefix, (width.Value, height.Value))),
        ];
        IEnumerable<Size> own = constants
            .Where(constant => array.Name.StartsWith(constant.Prefix, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(constant => constant.Prefix.Length)
            .Select(constant => constant.Size)
            .Concat(array.Sizes.Where(size => size.IsImage2Cpp).Select(SizeOf));
        IEnumerable<Size> loose = constants.Select(constant => constant.Size).Concat(array.Sizes.Select(SizeOf));
        return own.Where(size => Holds(array, size)).Concat(loose.Where(size => Fills(array, size)))
            .Select(size => (Size?)size)
            .FirstOrDefault();
    }

    private static Size SizeOf(MentionedSize size) => (size.Width, size.Height);

    private static bool IsXbm(CSource source, NumberArray array) =>
        array.Name.EndsWith("bits", StringComparison.Ordinal) && source.Widths is not [] && !array.IsBinary;

    /// <summary>The habit of the program or library that the file seems to come from.</summary>
    private static BitOrder UsualOrder(CSource source, NumberArray array)
    {
        if (source.Mentions("drawXB"))
        {
            return BitOrder.Lsb;
        }

        // Adafruit's converter writes XBM's size macros, but calls its array NAME_data.
        bool isAdafruit = array.Name.EndsWith("_data", StringComparison.Ordinal) || source.Mentions("drawBitmap");
        if (array.IsBinary || isAdafruit || array.Sizes.Any(size => size.IsImage2Cpp))
        {
            return BitOrder.Msb;
        }

        return source.Mentions("LCD Assistant") ? BitOrder.Vertical
            : source.Widths is [] ? BitOrder.Msb
            : BitOrder.Lsb;
    }

    private static long Length(NumberArray array, Size size, BitOrder order) => order is BitOrder.Msb or BitOrder.Lsb
        ? (size.Width + array.Bits - 1L) / array.Bits * size.Height
        : (size.Height + array.Bits - 1L) / array.Bits * size.Width;

    private static bool Holds(NumberArray array, Size size, BitOrder order) =>
        Length(array, size, order) <= array.Values.Count;

    private static bool Holds(NumberArray array, Size size) =>
        Holds(array, size, BitOrder.Msb) || Holds(array, size, BitOrder.Vertical);

    private static bool Fills(NumberArray array, Size size, BitOrder order) =>
        Length(array, size, order) == array.Values.Count;

    private static bool Fills(NumberArray array, Size size) =>
        Fills(array, size, BitOrder.Msb) || Fills(array, size, BitOrder.Vertical) || IsColor(array, size);

    private static bool IsColor(NumberArray array, Size size) =>
        array.Bits > 8 && size.Width > 1 && (long)size.Width * size.Height == array.Values.Count;

    /// <summary>RGB565 or RGB888.</summary>
    private static byte GrayOf(NumberArray array, int index)
    {
        int color = array.Values[index];
        return array.Bits == 16
            ? GrayImage.GrayOf((color >> 11 & 31) * 255 / 31, (color >> 5 & 63) * 255 / 63, (color & 31) * 255 / 31)
            : GrayImage.GrayOf(color >> 16 & 255, color >> 8 & 255, color & 255);
    }

    private static GrayImage ReadBits(NumberArray array, Size size, BitOrder order)
    {
        int wordsInRow = (size.Width + array.Bits - 1) / array.Bits;
        return GrayImage.Opaque(size.Width, size.Height, (x, y) =>
        {
            (int word, int place) = order is BitOrder.Msb or BitOrder.Lsb
                ? (y * wordsInRow + x / array.Bits, x % array.Bits)
                : (y / array.Bits * size.Width + x, y % array.Bits);
            int shift = order is BitOrder.Lsb or BitOrder.Vertical ? place : array.Bits - 1 - place;
            return (byte)((array.Values[word] >> shift & 1) * 255);
        });
    }
}

/// <summary>What the user knows of a C array that its file may not say.</summary>
internal readonly record struct ArrayOptions(BitOrder? Order = null, Size? Size = null);

internal enum BitOrder
{
    /// <summary>Rows, with the high bit on the left, as in Adafruit GFX.</summary>
    Msb,

    /// <summary>Rows, with the low bit on the left, as in XBM.</summary>
    Lsb,

    /// <summary>A byte is a column of eight pixels with the low bit on top, as in an SSD1306.</summary>
    Vertical,

    VerticalMsb,
}
