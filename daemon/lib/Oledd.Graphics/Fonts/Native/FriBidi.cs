using System.Runtime.InteropServices;

namespace Oledd.Graphics.Fonts.Native;

/// <summary>What we use of fribidi.h, from version 1.0 on.</summary>
internal static partial class FriBidi
{
    /// <summary>The direction of a paragraph that takes it from its first letter.</summary>
    public const int Neutral = 0x40;

    /// <summary>The bit in a direction.</summary>
    public const int RightToLeft = 0x1;

    public const int Mirroring = 0x1, ArabicForms = 0x100, ArabicLigatures = 0x200;

    /// <summary>Takes the place of a ligature's first letter.</summary>
    public const int Filler = 0xFEFF;

    private const string Library = "libfribidi.so.0";

    public static Preload<bool> IsInstalled { get; } = new(() =>
        NativeLibrary.TryLoad(Library, out nint handle)
        && NativeLibrary.TryGetExport(handle, "fribidi_get_bracket_types", out _));

    [LibraryImport(Library, EntryPoint = "fribidi_get_bidi_types")]
    public static partial void GetTypes(ReadOnlySpan<int> text, int length, Span<int> types);

    [LibraryImport(Library, EntryPoint = "fribidi_get_bracket_types")]
    public static partial void GetBrackets(
        ReadOnlySpan<int> text, int length, ReadOnlySpan<int> types, Span<int> brackets);

    [LibraryImport(Library, EntryPoint = "fribidi_get_par_embedding_levels_ex")]
    public static partial sbyte GetLevels(
        ReadOnlySpan<int> types, ReadOnlySpan<int> brackets, int length, ref int direction, Span<sbyte> levels);

    [LibraryImport(Library, EntryPoint = "fribidi_get_joining_types")]
    public static partial void GetJoiningTypes(ReadOnlySpan<int> text, int length, Span<byte> joining);

    [LibraryImport(Library, EntryPoint = "fribidi_join_arabic")]
    public static partial void JoinArabic(
        ReadOnlySpan<int> types, int length, ReadOnlySpan<sbyte> levels, Span<byte> joining);

    [LibraryImport(Library, EntryPoint = "fribidi_shape")]
    public static partial void Shape(
        int flags, ReadOnlySpan<sbyte> levels, int length, Span<byte> joining, Span<int> text);

    [LibraryImport(Library, EntryPoint = "fribidi_reorder_line")]
    public static partial sbyte ReorderLine(
        int flags, ReadOnlySpan<int> types, int length, int offset, int direction, Span<sbyte> levels, nint text,
        Span<int> order);
}
