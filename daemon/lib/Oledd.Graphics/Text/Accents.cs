using System.Globalization;
using System.Runtime.InteropServices;

namespace Oledd.Graphics.Text;

/// <summary>Joins letters and combining marks, which <c>string.Normalize</c> does only with ICU at hand.</summary>
internal static class Accents
{
    private const int FirstMark = 0x300;

    // Hangul syllables are composed by arithmetic.
    private const int FirstLead = 0x1100, Leads = 19, FirstVowel = 0x1161, Vowels = 21, NoTail = 0x11A7, Tails = 28;
    private const int FirstSyllable = 0xAC00, Syllables = Leads * Vowels * Tails;

    private static readonly Lazy<Dictionary<int, int>> Pairs = new(LoadPairs);

    /// <summary>Whether a character takes no room, but is drawn over the one before it.</summary>
    public static bool IsMark(int codePoint) =>
        codePoint >= FirstMark
        && CharUnicodeInfo.GetUnicodeCategory(codePoint)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark;

    /// <summary>The one character that stands for the two, if there is one.</summary>
    public static int? Compose(int first, int second)
    {
        if (first is >= FirstLead and < FirstLead + Leads && second is >= FirstVowel and < FirstVowel + Vowels)
        {
            return FirstSyllable + ((first - FirstLead) * Vowels + second - FirstVowel) * Tails;
        }

        if (first is >= FirstSyllable and < FirstSyllable + Syllables && second is > NoTail and < NoTail + Tails)
        {
            return (first - FirstSyllable) % Tails == 0 ? first + second - NoTail : null;
        }

        bool mayCompose = IsMark(second) && (first | second) <= char.MaxValue;
        return mayCompose && Pairs.Value.TryGetValue((first << 16) | second, out int composed) ? composed : null;
    }

    private static Dictionary<int, int> LoadPairs()
    {
        using Stream table = Resources.Open("compositions.bin");
        ushort[] triples = new ushort[table.Length / sizeof(ushort)];
        table.ReadExactly(MemoryMarshal.AsBytes(triples.AsSpan()));
        var pairs = new Dictionary<int, int>(triples.Length / 3);
        for (int index = 0; index < triples.Length; index += 3)
        {
            pairs[(triples[index] << 16) | triples[index + 1]] = triples[index + 2];
        }

        return pairs;
    }
}
