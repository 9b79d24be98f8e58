using System.Text;

namespace Oledd.Graphics.Fonts;

/// <summary>Reads X11's Portable Compiled Format, from just after its magic number.</summary>
internal sealed class PcfReader(FontStream file)
{
    private const int Properties = 0x01, Accelerators = 0x02, Metrics = 0x04, Bitmaps = 0x08, Encodings = 0x20;
    private const int BdfAccelerators = 0x100;
    private const int HighByteFirst = 0x04, HighBitFirst = 0x08, CompressedMetrics = 0x100;

    private readonly FaceBuilder _face = new();
    private GlyphBox[] _boxes = [];
    private int[] _handles = [];
    private string? _registry;
    private string? _encoding;
    private int _ascent;
    private int _descent;

    public BitmapFace Read()
    {
        long[] offsets = new long[file.Count("tables", 32)];
        int[] types = new int[offsets.Length];
        for (int table = 0; table < offsets.Length; table++)
        {
            types[table] = file.Number();
            file.SkipTo(file.Position + 2 * sizeof(int)); // the format and size
            offsets[table] = file.Number();
        }

        for (int table = 0; table < offsets.Length; table++)
        {
            file.SkipTo(offsets[table]);
            file.BigEndian = false;
            int format = file.Number();
            file.BigEndian = (format & HighByteFirst) != 0;
            ReadTable(types[table], format);
        }

        return _face.Build(_ascent, _descent);
    }

    private void ReadTable(int type, int format)
    {
        switch (type)
        {
            case Properties:
                ReadCharacterSet();
                break;
            case Accelerators or BdfAccelerators:
                file.SkipTo(file.Position + 8); // flags
                (_ascent, _descent) = (file.Number(), file.Number());
                break;
            case Metrics:
                ReadMetrics((format & CompressedMetrics) != 0);
                break;
            case Bitmaps:
                ReadBitmaps(format);
                break;
            case Encodings:
                ReadEncodings();
                break;
        }
    }

    private void ReadCharacterSet()
    {
        var properties = new (int Name, bool IsText, int Value)[file.Count("properties", 1024)];
        for (int index = 0; index < properties.Length; index++)
        {
            properties[index] = (file.Number(), file.Byte() != 0, file.Number());
        }

        file.SkipTo(file.Position + (-properties.Length & 3));
        byte[] strings = new byte[file.Count("properties", 1 << 16)];
        file.Read(strings);
        (_registry, _encoding) = (Property("CHARSET_REGISTRY"), Property("CHARSET_ENCODING"));

        string? Property(string name) =>
            Array.FindIndex(properties, property => property.IsText && TextAt(property.Name) == name) is >= 0 and int at
                ? TextAt(properties[at].Value)
                : null;

        string? TextAt(int start) =>
            (uint)start < strings.Length && Array.IndexOf(strings, (byte)0, start) is >= 0 and int end
                ? Encoding.Latin1.GetString(strings, start, end - start)
                : null;
    }

    private void ReadMetrics(bool compressed)
    {
        _boxes = new GlyphBox[compressed ? file.Word() : file.Count("glyphs", FaceBuilder.MostGlyphs)];
        long bytes = 0;
        for (int index = 0; index < _boxes.Length; index++)
        {
            (int left, int right, int advance, int ascent, int descent) = (Next(), Next(), Next(), Next(), Next());
            _boxes[index] = GlyphBox.Checked(right - left, ascent + descent, left, ascent, advance);
            bytes += GlyphBox.Size + _boxes[index].ByteCount;
            if (!compressed)
            {
                file.Word(); // attributes
            }
        }

        _face.Reserve(bytes);

        int Next() => compressed ? file.Byte() - 0x80 : (short)file.Word();
    }

    private void ReadBitmaps(int format)
    {
        if (file.Number() != _boxes.Length)
        {
            throw new FontException("its bitmaps do not match its metrics");
        }

        // Each entry is where a glyph lies in the file, until it is read and becomes its handle.
        _handles = new int[_boxes.Length];
        for (int index = 0; index < _handles.Length; index++)
        {
            _handles[index] = file.Number();
        }

        long start = file.Position + 4 * sizeof(int); // after the sizes for each padding
        int padding = 1 << (format & 3);
        Span<byte> stored = stackalloc byte[(GlyphBox.Largest + 1) / 8 * GlyphBox.Largest];
        for (int index = 0; index < _handles.Length; index++)
        {
            GlyphBox box = _boxes[index];
            int stride = (box.Stride + padding - 1) / padding * padding;
            file.SkipTo(start + _handles[index]);
            file.Read(stored[..(stride * box.Height)]);
            PutLeftmostPixelFirst(stored[..(stride * box.Height)], format);
            _handles[index] = _face.Add(box, out Span<byte> rows);
            for (int row = 0; row < box.Height; row++)
            {
                stored.Slice(row * stride, box.Stride).CopyTo(rows[(row * box.Stride)..]);
            }
        }
    }

    private static void PutLeftmostPixelFirst(Span<byte> bytes, int format)
    {
        bool highBitFirst = (format & HighBitFirst) != 0;
        if (highBitFirst != ((format & HighByteFirst) != 0))
        {
            int unit = 1 << ((format >> 4) & 3);
            for (int start = 0; start + unit <= bytes.Length; start += unit)
            {
                bytes.Slice(start, unit).Reverse();
            }
        }

        for (int index = 0; !highBitFirst && index < bytes.Length; index++)
        {
            int mirrored = 0;
            for (int bit = 0; bit < 8; bit++)
            {
                mirrored = (mirrored << 1) | ((bytes[index] >> bit) & 1);
            }

            bytes[index] = (byte)mirrored;
        }
    }

    private void ReadEncodings()
    {
        (int firstLow, int lastLow, int firstHigh, int lastHigh) = (file.Word(), file.Word(), file.Word(), file.Word());
        if (lastLow > byte.MaxValue || lastHigh > byte.MaxValue)
        {
            throw new FontException("its encoding table is damaged");
        }

        file.Word(); // the default character
        using var charset = new Charset(_registry, _encoding);
        for (int high = firstHigh; high <= lastHigh; high++)
        {
            for (int low = firstLow; low <= lastLow; low++)
            {
                int index = file.Word();
                if (index != ushort.MaxValue && index < _handles.Length)
                {
                    _face.Map(charset.CodePointOf((high << 8) | low), _handles[index]);
                }
            }
        }
    }
}
