using System.Text.Json;

namespace Oledd.Base;

/// <summary>The members of an enum as users spell them: <c>FloydSteinberg</c> is <c>floyd-steinberg</c>.</summary>
public static class Choices
{
    public static IReadOnlyList<string> Of<T>()
        where T : struct, Enum => Table<T>.Spellings;

    public static string Spelling<T>(this T value)
        where T : struct, Enum => Table<T>.Spellings[Array.IndexOf(Table<T>.Values, value)];

    /// <summary>Finds a member in any letter case.</summary>
    public static T? Find<T>(string name)
        where T : struct, Enum
    {
        string[] spellings = Table<T>.Spellings;
        int index = Array.FindIndex(spellings, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : Table<T>.Values[index];
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();

        public static readonly string[] Spellings =
            Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
    }
}
