using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;
using Oledd.Control.Images;

namespace Oledd.Control.Mirroring;

/// <summary>The X window dump in which Xvfb keeps a screen: a big-endian header, colours, and then pixels.</summary>
internal static class Xwd
{
    private const int HeaderSize = 100;
    private const int ColorSize = 12;
    private const int TrueColor = 4;

    private enum Field
    {
        Size = 0,
        Version = 1,
        Format = 2,
        Width = 4,
        Height = 5,
        ByteOrder = 7,
        BitOrder = 9,
        BitsPerPixel = 11,
        Stride = 12,
        Visual = 13,
        RedMask = 14,
        GreenMask = 15,
        BlueMask = 16,
        Colors = 19,
    }

    /// <summary>Null for any other file.</summary>
    public static PackedLayout? LayoutOf(SafeFileHandle file)
    {
        var header = new byte[HeaderSize];
        if (file.ReadAt(header, 0) < HeaderSize
            || Get(Field.Version) != 7 || Get(Field.Format) != 2 || Get(Field.Size) is < HeaderSize or > 4096)
        {
            return null;
        }

        int bits = Get(Field.BitsPerPixel);
        bool isBigEndian = Get(bits == 1 ? Field.BitOrder : Field.ByteOrder) != 0;
        return new PackedLayout(Get(Field.Width), Get(Field.Height), Get(Field.Stride), bits, isBigEndian)
        {
            Offset = Get(Field.Size) + (long)ColorSize * Get(Field.Colors),
            Masks = ((uint)Get(Field.RedMask), (uint)Get(Field.GreenMask), (uint)Get(Field.BlueMask)),
            Palette = Get(Field.Visual) < TrueColor ? ReadPalette(file, Get(Field.Size), Get(Field.Colors)) : null,
        }.Checked();

        int Get(Field field) => BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(4 * (int)field));
    }

    private static string ReadPalette(SafeFileHandle file, int offset, int count)
    {
        var colors = new byte[ColorSize * Math.Clamp(count, 0, 4096)];
        _ = file.ReadAt(colors, offset);
        return new([.. colors.Chunk(ColorSize).Select(color => (char)GrayImage.GrayOf(color[4], color[6], color[8]))]);
    }
}
