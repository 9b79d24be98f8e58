using System.Buffers;
using System.Text;

namespace Oledd.Graphics.Fonts;

/// <summary>Reads the Linux console's fonts, from just after their magic number.</summary>
internal static class PsfReader
{
    public static BitmapFace ReadVersion1(FontStream file, int mode, int height)
    {
        const int has512Glyphs = 1, hasTable = 2 | 4;
        return Read(file, (mode & has512Glyphs) != 0 ? 512 : 256, 8, height, (mode & hasTable) != 0 ? NextUtf16 : null);
    }

    public static BitmapFace ReadVersion2(FontStream file)
    {
        const int hasTable = 1;
        file.Number(); // the version
        int headerSize = file.Number();
        int flags = file.Number();
        int count = file.Count("glyphs", FaceBuilder.MostGlyphs);
        int glyphSize = file.Number();
        int height = file.Number();
        int width = file.Number();
        if (glyphSize != GlyphBox.Checked(width, height, 0, 0, 0).ByteCount)
        {
            throw new FontException("its glyphs' size does not match their width and height");
        }

        file.SkipTo(headerSize);
        return Read(file, count, width, height, (flags & hasTable) != 0 ? NextUtf8 : null);
    }

    private static BitmapFace Read(
        FontStream file, int count, int width, int height, Func<FontStream, int>? nextInTable)
    {
        var box = GlyphBox.Checked(width, height, 0, height, width);
        var face = new FaceBuilder();
        face.Reserve((long)count * (GlyphBox.Size + box.ByteCount));
        byte[] cells = new byte[count * box.ByteCount];
        file.Read(cells);
        List<(int CodePoint, int Index)> table = nextInTable is null
            ? [.. Enumerable.Range(0, Math.Min(count, 128)).Select(ascii => (ascii, ascii))]
            : ReadTable(file, count, nextInTable);

        // The format knows no baseline, but it is where H stands.
        int sample = table.Find(entry => entry.CodePoint == 'H').Index * box.ByteCount;
        int lastInk = sample > 0 ? cells.AsSpan(sample, box.ByteCount).LastIndexOfAnyExcept((byte)0) : -1;
        box = box with { Ascent = (sbyte)(lastInk < 0 ? height : lastInk / box.Stride + 1) };

        int[] handles = new int[count];
        for (int index = 0; index < count; index++)
        {
            handles[index] = face.Add(box, out Span<byte> rows);
            cells.AsSpan(index * box.ByteCount, box.ByteCount).CopyTo(rows);
        }

        table.ForEach(entry => face.Map(entry.CodePoint, handles[entry.Index]));
        return face.Build(box.Ascent, height - box.Ascent);
    }

    /// <summary>Each glyph lists its code points, then perhaps sequences of them, which we have no use for.</summary>
    private static List<(int CodePoint, int Index)> ReadTable(FontStream file, int count, Func<FontStream, int> next)
    {
        const int startOfSequence = 0xFFFE, endOfGlyph = 0xFFFF;
        var table = new List<(int, int)>(count);
        for (int index = 0; index < count; index++)
        {
            bool inSequence = false;
            for (int code = next(file); code != endOfGlyph; code = next(file))
            {
                inSequence |= code == startOfSequence;
                if (!inSequence && table.Count < FaceBuilder.MostGlyphs)
                {
                    table.Add((code, index));
                }
            }
        }

        return table;
    }

    private static int NextUtf16(FontStream file) => file.Word();

    /// <summary>Gives the table's marks, the bytes FE and FF, as version 1 writes them.</summary>
    private static int NextUtf8(FontStream file)
    {
        Span<byte> bytes = stackalloc byte[4];
        bytes[0] = file.Byte();
        if (bytes[0] >= 0xFE)
        {
            return 0xFF00 | bytes[0];
        }

        Rune rune;
        for (int length = 1; Rune.DecodeFromUtf8(bytes[..length], out rune, out _) == OperationStatus.NeedMoreData;)
        {
            bytes[length++] = file.Byte();
        }

        return rune.Value;
    }
}
