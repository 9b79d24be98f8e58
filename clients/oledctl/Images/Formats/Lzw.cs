namespace Oledd.Control.Images.Formats;

/// <summary>GIF's compression.</summary>
internal static class Lzw
{
    private const int WidestCode = 12;

    public static byte[] Unpack(ReadOnlySpan<byte> packed, int codeSize, int count)
    {
        if (codeSize is < 1 or > 8)
        {
            throw Damage.Of($"its code size is {codeSize}");
        }

        // Each code stands for a run that is in the output already: the run before it, and one byte more.
        var runs = new (int Start, int Length)[1 << WidestCode];
        var output = new byte[count];
        int clear = 1 << codeSize;
        int nextCode = clear + 2;
        int width = codeSize + 1;
        int lastLength = 0;
        int position = 0;
        for (int written = 0; written < count;)
        {
            int code = ReadCode(packed, position, width);
            position += width;
            if (code == clear)
            {
                (nextCode, width, lastLength) = (clear + 2, codeSize + 1, 0);
                continue;
            }

            if (lastLength > 0 && nextCode < runs.Length)
            {
                runs[nextCode++] = (written - lastLength, lastLength + 1);
            }

            if (code == clear + 1 || code >= nextCode)
            {
                throw Damage.Of("its pixels cannot be unpacked");
            }

            lastLength = code < clear ? 1 : Math.Min(runs[code].Length, count - written);
            for (int index = 0; index < lastLength; index++)
            {
                output[written++] = code < clear ? (byte)code : output[runs[code].Start + index];
            }

            width += nextCode >= 1 << width && width < WidestCode ? 1 : 0;
        }

        return output;
    }

    private static int ReadCode(ReadOnlySpan<byte> packed, int position, int width)
    {
        int last = (position + width - 1) / 8;
        int bits = last < packed.Length ? 0 : throw Damage.CutShort();
        for (int index = last; index >= position / 8; index--)
        {
            bits = (bits << 8) | packed[index];
        }

        return (bits >> (position % 8)) & ((1 << width) - 1);
    }
}
