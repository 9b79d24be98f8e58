using System.Runtime.InteropServices;

namespace Oledd.Graphics.Fonts.Native;

/// <summary>What we use of hb.h and hb-ft.h. Distances are in 64ths of a pixel.</summary>
internal static unsafe partial class HarfBuzz
{
    public const int LeftToRight = 4, RightToLeft = 5;
    public const int RemoveDefaultIgnorables = 0x8;

    private const string Library = "libharfbuzz.so.0";
    private const int Common = ('Z' << 24) | ('y' << 16) | ('y' << 8) | 'y';
    private const int Inherited = ('Z' << 24) | ('i' << 16) | ('n' << 8) | 'h';

    public static bool IsInstalled() => NativeLibrary.TryLoad(Library, out _);

    /// <summary>A character's script, or 0 for one that goes with any, such as a digit or an accent.</summary>
    public static int ScriptOf(int codePoint) =>
        Script(DefaultUnicodeFunctions(), codePoint) is not (Common or Inherited) and int script ? script : 0;

    [LibraryImport(Library, EntryPoint = "hb_ft_font_create")]
    public static partial nint CreateFont(FreeType.FaceRec* face, nint destroy);

    [LibraryImport(Library, EntryPoint = "hb_ft_font_changed")]
    public static partial void FontChanged(nint font);

    [LibraryImport(Library, EntryPoint = "hb_font_destroy")]
    public static partial void DestroyFont(nint font);

    [LibraryImport(Library, EntryPoint = "hb_font_get_glyph_h_advance")]
    public static partial int AdvanceOf(nint font, int glyph);

    [LibraryImport(Library, EntryPoint = "hb_buffer_create")]
    public static partial nint CreateBuffer();

    [LibraryImport(Library, EntryPoint = "hb_buffer_destroy")]
    public static partial void DestroyBuffer(nint buffer);

    [LibraryImport(Library, EntryPoint = "hb_buffer_clear_contents")]
    public static partial void Clear(nint buffer);

    [LibraryImport(Library, EntryPoint = "hb_buffer_set_flags")]
    public static partial void SetFlags(nint buffer, int flags);

    [LibraryImport(Library, EntryPoint = "hb_buffer_add_utf32")]
    public static partial void Add(nint buffer, ReadOnlySpan<int> text, int textLength, int start, int length);

    [LibraryImport(Library, EntryPoint = "hb_buffer_set_direction")]
    public static partial void SetDirection(nint buffer, int direction);

    [LibraryImport(Library, EntryPoint = "hb_buffer_guess_segment_properties")]
    public static partial void GuessScript(nint buffer);

    [LibraryImport(Library, EntryPoint = "hb_shape")]
    public static partial void Shape(nint font, nint buffer, nint features, int featureCount);

    [LibraryImport(Library, EntryPoint = "hb_buffer_get_glyph_infos")]
    public static partial GlyphInfo* GlyphsIn(nint buffer, out int count);

    [LibraryImport(Library, EntryPoint = "hb_buffer_get_glyph_positions")]
    public static partial GlyphPosition* PositionsIn(nint buffer, out int count);

    [LibraryImport(Library, EntryPoint = "hb_unicode_funcs_get_default")]
    private static partial nint DefaultUnicodeFunctions();

    [LibraryImport(Library, EntryPoint = "hb_unicode_script")]
    private static partial int Script(nint functions, int codePoint);

    [StructLayout(LayoutKind.Sequential, Size = 20)]
    public struct GlyphInfo
    {
        public int Index;
    }

    [StructLayout(LayoutKind.Sequential, Size = 20)]
    public struct GlyphPosition
    {
        public int XAdvance, YAdvance, XOffset, YOffset;
    }
}
