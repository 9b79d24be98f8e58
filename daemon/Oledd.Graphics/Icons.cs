namespace Oledd.Graphics;

/// <summary>The built-in icons, which icons.txt shows side by side under their names.</summary>
public static class Icons
{
    public const int Size = 9;

    private static readonly Dictionary<string, Bitmap> ByName = Load();

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys];

    /// <summary>Finds an icon in any letter case.</summary>
    public static Bitmap? Find(string name) => ByName.GetValueOrDefault(name);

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
