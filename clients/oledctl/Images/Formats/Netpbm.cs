namespace Oledd.Control.Images.Formats;

/// <summary>PBM, PGM and PPM, plain or raw. White is lit, so a PBM's 1 bits are not.</summary>
internal static class Netpbm
{
    /// <summary>Reads one image and no further, so that a pipe may hold many. Null at the end of the input.</summary>
    public static GrayImage? Read(Stream input)
    {
        int first = SkipBlanks(input);
        if (first < 0)
        {
            return null;
        }

        int kind = input.ReadByte() - '0';
        if (first != 'P' || kind is < 1 or > 6)
        {
            throw new InvalidDataException("not a PBM, PGM or PPM image");
        }

        (int width, int height) = (ReadNumber(input), ReadNumber(input));
        GrayImage.CheckSize(width, height);
        return kind switch
        {
            1 => GrayImage.Opaque(width, height, (_, _) => ReadPlainBit(input)),
            4 => ReadRawBits(input, width, height),
            _ => ReadSamples(input, width, height, plain: kind < 4, colored: kind is 3 or 6),
        };
    }

    private static byte ReadPlainBit(Stream input) => SkipBlanks(input) switch
    {
        '0' => byte.MaxValue,
        '1' => byte.MinValue,
        int other => throw NotANumber(other),
    };

    private static GrayImage ReadRawBits(Stream input, int width, int height)
    {
        int bits = 0;
        return GrayImage.Opaque(width, height, (x, _) =>
        {
            bits = x % 8 == 0 ? ReadByte(input) : bits << 1;
            return (bits & 0x80) == 0 ? byte.MaxValue : byte.MinValue;
        });
    }

    private static GrayImage ReadSamples(Stream input, int width, int height, bool plain, bool colored)
    {
        int white = ReadNumber(input);
        if (white is < 1 or > ushort.MaxValue)
        {
            throw Damage.Of($"its greatest value is {white}");
        }

        return GrayImage.Opaque(
            width, height, (_, _) => colored ? GrayImage.GrayOf(Sample(), Sample(), Sample()) : Sample());

        byte Sample()
        {
            int value = plain ? ReadNumber(input) : ReadByte(input);
            value = plain || white <= byte.MaxValue ? value : (value << 8) | ReadByte(input);
            return (byte)(Math.Min(value, white) * 255 / white);
        }
    }

    private static int ReadByte(Stream input) =>
        input.ReadByte() is >= 0 and int value ? value : throw Damage.CutShort();

    /// <summary>Also takes the one blank that ends the number, after which raw pixels may start.</summary>
    private static int ReadNumber(Stream input)
    {
        int next = SkipBlanks(input);
        long number = next is >= '0' and <= '9' ? 0 : throw NotANumber(next);
        for (; next is >= '0' and <= '9'; next = ReadOutsideComments(input))
        {
            number = Math.Min(number * 10 + (next - '0'), int.MaxValue);
        }

        return next < 0 || IsBlank(next) ? (int)number : throw NotANumber(next);
    }

    private static int SkipBlanks(Stream input)
    {
        int next;
        do
        {
            next = ReadOutsideComments(input);
        }
        while (IsBlank(next));
        return next;
    }

    private static int ReadOutsideComments(Stream input)
    {
        int next = input.ReadByte();
        bool comment = next == '#';
        while (comment && next is not ('\n' or '\r' or -1))
        {
            next = input.ReadByte();
        }

        return next;
    }

    private static bool IsBlank(int next) => next is ' ' or (>= '\t' and <= '\r');

    private static InvalidDataException NotANumber(int next) =>
        next < 0 ? Damage.CutShort() : Damage.Of("a number is wrong");
}
