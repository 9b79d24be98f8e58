namespace Oledd.Graphics;

/// <summary>The built-in icons, which icons.txt shows side by side under their names.</summary>
public static class Icons
{
    public const int Size = 9;

    private static readonly Dictionary<string, Bitmap> ByName = Load();

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys.Where(name => !IsLevel(name))];

    /// <summary>Finds an icon in any letter case.</summary>
    public static Bitmap? Find(string name) => IsLevel(name) ? null : ByName.GetValueOrDefault(name);

    /// <summary>An icon's pictures from empty to full: battery.0, battery.1 and so on. Most have none.</summary>
    public static IReadOnlyList<Bitmap> LevelsOf(string name) =>
        [.. Enumerable.Range(0, Size).Select(level => ByName.GetValueOrDefault($"{name}.{level}")).OfType<Bitmap>()];

    private static bool IsLevel(string name) => name.Contains('.', StringComparison.Ordinal);

    private static Dictionary<string, Bitmap> Load()
    {
        var icons = new Dictionary<string, Bitmap>(StringComparer.OrdinalIgnoreCase);
        using var sheet = new StreamReader(Resources.Open("icons.txt"));
        while (NextWords() is { } names)
        {
            Array.ForEach(names, name => icons.Add(name, new Bitmap(Size, Size)));
            for (int y = 0; y < Size && names.Length > 0; y++)
            {
                string[] rows = NextWords()!;
                for (int x = 0; x < Size * names.Length; x++)
                {
                    icons[names[x / Size]][x % Size, y] = rows[x / Size][x % Size] == '#';
                }
            }
        }

        return icons;

        string[]? NextWords() => sheet.ReadLine()?.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
