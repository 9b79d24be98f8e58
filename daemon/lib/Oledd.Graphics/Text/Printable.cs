using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Oledd.Graphics.Text;

/// <summary>Turns text as programs print it into code points to draw, of which only LF is a control.</summary>
public static class Printable
{
    private const int TabStop = 4;
    private const char Escape = '\e';

    // After this many added spaces a tab is one space, so that limits on a text's length also limit its cost.
    private const int MostTabPadding = 128;

    // The limit of Unicode's Stream-Safe Text Format. No language needs more, and shaping them takes very long.
    private const int MostMarks = 30;

    private static readonly int[] Tab = [' ', ' ', ' ', ' '];

    /// <param name="buffer">Holds the result, and can be used again.</param>
    public static ReadOnlySpan<int> From(ReadOnlySpan<char> text, List<int> buffer)
    {
        Effort.Spend(text.Length);
        buffer.Clear();
        int lineStart = 0;
        int marks = 0;
        int mayGrowBy = MostTabPadding;
        while (!text.IsEmpty)
        {
            Rune.DecodeFromUtf16(text, out Rune rune, out int length);
            switch (rune.Value)
            {
                case Escape:
                    length = EscapeLength(text);
                    break;
                case '\r' when text is [_, '\n' or '\r', ..] || buffer.Count == lineStart:
                    break;
                case '\n' or '\r' or '\v' or '\f' or '\u0085' or '\u2028' or '\u2029':
                    buffer.Add('\n');
                    lineStart = buffer.Count;
                    break;
                case '\t':
                    int spaces = Math.Min(TabStop - (buffer.Count - lineStart) % TabStop, 1 + mayGrowBy);
                    buffer.AddRange(Tab.AsSpan(0, spaces));
                    mayGrowBy -= spaces - 1;
                    break;
                default:
                    Append(rune, buffer, ref marks);
                    break;
            }

            text = text[length..];
        }

        return CollectionsMarshal.AsSpan(buffer).TrimEnd('\n');
    }

    /// <summary>Whether a character has no picture: LF, and those that steer joining and direction.</summary>
    internal static bool IsInvisible(int codePoint) =>
        codePoint is '\n' or 0x61C or (>= 0x200C and <= 0x200F) or (>= 0x202A and <= 0x202E)
            or (>= 0x2066 and <= 0x2069);

    /// <param name="marks">How many marks and joiners have followed the last letter.</param>
    private static void Append(Rune rune, List<int> buffer, ref int marks)
    {
        UnicodeCategory category = Rune.GetUnicodeCategory(rune);
        bool isVariationSelector = rune.Value is >= 0xFE00 and <= 0xFE0F;
        bool isUnusedFormat = category is UnicodeCategory.Format && !IsInvisible(rune.Value);
        bool isMark = Accents.IsMark(rune.Value);
        bool isExcessMark = isMark && marks >= MostMarks;
        if (category is UnicodeCategory.Control || isUnusedFormat || isVariationSelector || isExcessMark)
        {
            return;
        }

        marks = isMark || IsInvisible(rune.Value) ? marks + 1 : 0;
        if (buffer.Count > 0 && Accents.Compose(buffer[^1], rune.Value) is { } composed)
        {
            buffer[^1] = composed;
        }
        else
        {
            // Small fonts lack the typographic spaces, such as the narrow one that date(1) may put before "PM".
            buffer.Add(rune.Value is (>= 0x2000 and <= 0x200A) or 0x202F ? ' ' : rune.Value);
        }
    }

    /// <summary>The length of the terminal escape sequence (ECMA-48) that the text starts with.</summary>
    private static int EscapeLength(ReadOnlySpan<char> text)
    {
        if (text is [_, ']' or 'P' or '^' or '_', ..])
        {
            // A title or a link runs to BEL or to ESC \, which is then dropped in its own right.
            return text[2..].IndexOfAny('\a', Escape, '\n') is >= 0 and int end ? end + 2 : text.Length;
        }

        (int length, char lastParameter) = text is [_, '[', ..] ? (2, '?') : (1, '/');
        while (length < text.Length && text[length] >= ' ' && text[length] <= lastParameter)
        {
            length++;
        }

        return length < text.Length && text[length] is >= '0' and <= '~' ? length + 1 : length;
    }
}
