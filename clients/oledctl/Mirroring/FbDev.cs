using Microsoft.Win32.SafeHandles;
using Oledd.Control.Images;

namespace Oledd.Control.Mirroring;

/// <summary>A Linux framebuffer device, as linux/fb.h describes it.</summary>
internal static unsafe class FbDev
{
    private const uint GetVariableInfo = 0x4600;
    private const uint GetFixedInfo = 0x4602;
    private const uint GetColors = 0x4604;

    /// <summary>The part that is on view; null for any other file.</summary>
    public static PackedLayout? LayoutOf(SafeFileHandle file)
    {
        // The indexes of 32-bit words in struct fb_var_screeninfo, and in struct fb_fix_screeninfo.
        const int width = 0, height = 1, left = 4, top = 5, bits = 6, isGray = 7, red = 8, green = 11, blue = 14;
        const int visual = 9, stride = 12;
        int* mode = stackalloc int[40];
        int* device = stackalloc int[20];
        if (Libc.Ioctl(file, GetVariableInfo, mode) < 0 || Libc.Ioctl(file, GetFixedInfo, device) < 0)
        {
            return null;
        }

        uint all = (uint)((1L << mode[bits]) - 1);
        return new PackedLayout(mode[width], mode[height], device[stride], mode[bits], IsBigEndian: false)
        {
            Offset = (long)mode[top] * device[stride],
            Left = mode[left],
            Masks = mode[isGray] == 1 ? (all, all, all) : (Mask(mode + red), Mask(mode + green), Mask(mode + blue)),
            Palette = (Visual)device[visual] switch
            {
                Visual.BlackOnWhite => "\xFF\0",
                Visual.WhiteOnBlack => "\0\xFF",
                Visual.Palette or Visual.FixedPalette when mode[isGray] != 1 => ReadPalette(file),
                _ => null,
            },
        }.Checked();
    }

    /// <summary>From a struct fb_bitfield: an offset and a length.</summary>
    private static uint Mask(int* field) => (uint)(((1L << field[1]) - 1) << field[0]);

    private static string ReadPalette(SafeFileHandle file)
    {
        const int count = 256;
        ushort* red = stackalloc ushort[3 * count];
        ushort* green = red + count;
        ushort* blue = green + count;
        long* map = stackalloc long[] { (long)count << 32, (long)red, (long)green, (long)blue, 0 };
        _ = Libc.Ioctl(file, GetColors, map);
        var grays = new char[count];
        for (int index = 0; index < count; index++)
        {
            grays[index] = (char)GrayImage.GrayOf(red[index] >> 8, green[index] >> 8, blue[index] >> 8);
        }

        return new string(grays);
    }

    private enum Visual
    {
        BlackOnWhite = 0,
        WhiteOnBlack = 1,
        Palette = 3,
        FixedPalette = 5,
    }
}
