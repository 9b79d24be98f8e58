using System.Runtime.InteropServices;

namespace Oledd.Graphics.Fonts.Native;

/// <summary>What we use of freetype.h. A C long is an <c>nint</c>, and structures end after their last use.</summary>
internal static unsafe partial class FreeType
{
    public const int OpenStream = 0x2;
    public const int IsScalable = 0x1;
    public const int SymbolEncoding = ('s' << 24) | ('y' << 16) | ('m' << 8) | 'b';
    public const int RenderSmooth = 0, RenderMono = 2;
    public const byte MonoPixels = 1, GreyPixels = 2;

    private const string Library = "libfreetype.so.6";

    public static bool IsInstalled() => NativeLibrary.TryLoad(Library, out _);

    /// <summary>The flags that load a glyph with the hinting for a render mode.</summary>
    public static int LoadTarget(int renderMode) => renderMode << 16;

    [LibraryImport(Library, EntryPoint = "FT_Init_FreeType")]
    public static partial int Init(out nint library);

    /// <summary>Also closes the library's faces.</summary>
    [LibraryImport(Library, EntryPoint = "FT_Done_FreeType")]
    public static partial int Done(nint library);

    [LibraryImport(Library, EntryPoint = "FT_Open_Face")]
    public static partial int OpenFace(nint library, OpenArgs* arguments, nint index, out FaceRec* face);

    [LibraryImport(Library, EntryPoint = "FT_Select_Charmap")]
    public static partial int SelectCharmap(FaceRec* face, int encoding);

    [LibraryImport(Library, EntryPoint = "FT_Set_Pixel_Sizes")]
    public static partial int SetPixelSizes(FaceRec* face, int width, int height);

    [LibraryImport(Library, EntryPoint = "FT_Get_Char_Index")]
    public static partial int GetCharIndex(FaceRec* face, nint codePoint);

    [LibraryImport(Library, EntryPoint = "FT_Load_Glyph")]
    public static partial int LoadGlyph(FaceRec* face, int index, int flags);

    [LibraryImport(Library, EntryPoint = "FT_Render_Glyph")]
    public static partial int RenderGlyph(GlyphSlotRec* slot, int renderMode);

    [StructLayout(LayoutKind.Sequential)]
    public struct StreamRec
    {
        public nint Base, Size, Position, Descriptor, Path;
        public delegate* unmanaged<StreamRec*, nint, byte*, nint, nint> Read;
        public nint Close, Memory, Cursor, Limit;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct OpenArgs
    {
        public int Flags;
        public nint MemoryBase, MemorySize, Path;
        public StreamRec* Stream;
        public nint Driver;
        public int ParameterCount;
        public nint Parameters;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct FaceRec
    {
        public nint FaceCount, FaceIndex, Flags, StyleFlags, GlyphCount, FamilyName, StyleName;
        public int FixedSizeCount;
        public BitmapSize* FixedSizes;
        public int CharmapCount;
        public nint Charmaps, GenericData, GenericFinalizer, XMin, YMin, XMax, YMax;
        public short UnitsPerEm, Ascender, Descender, Height, MaxWidth, MaxHeight, Underline, UnderlineThickness;
        public GlyphSlotRec* Glyph;
        public SizeRec* Size;
        public nint Charmap;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct BitmapSize
    {
        public short Height, Width;
        public nint Size, XPixelsPerEm, YPixelsPerEm;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct SizeRec
    {
        public nint Face, GenericData, GenericFinalizer;
        public ushort XPixelsPerEm, YPixelsPerEm;
        public nint XScale, YScale, Ascender, Descender;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct GlyphSlotRec
    {
        public nint Library, Face, Next;
        public int Index;
        public nint GenericData, GenericFinalizer;
        public nint Width, Height, BearingX, BearingY, Advance, VerticalBearingX, VerticalBearingY, VerticalAdvance;
        public nint LinearAdvance, LinearVerticalAdvance, AdvanceX, AdvanceY;
        public int Format;
        public BitmapRec Bitmap;
        public int BitmapLeft, BitmapTop;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct BitmapRec
    {
        public int Rows, Width, Pitch;
        public byte* Buffer;
        public ushort Greys;
        public byte PixelMode, PaletteMode;
        public nint Palette;
    }
}
