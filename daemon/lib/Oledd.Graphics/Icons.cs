namespace Oledd.Graphics;

/// <summary>The built-in icons, which icons.txt and icons-large.txt show side by side under their names.</summary>
public static class Icons
{
    public const int Size = 9;

    private static readonly Dictionary<string, Bitmap> ByName = Load("icons.txt", Size);

    private static readonly Lazy<Dictionary<Bitmap, Bitmap>> Large =
        new(() => Load("icons-large.txt", 2 * Size).ToDictionary(icon => ByName[icon.Key], icon => icon.Value));

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys.Where(name => !IsLevel(name))];

    /// <summary>Finds an icon in any letter case.</summary>
    public static Bitmap? Find(string name) => IsLevel(name) ? null : ByName.GetValueOrDefault(name);

    /// <summary>An icon's pictures from empty to full: battery.0, battery.1 and so on. Most have none.</summary>
    public static IReadOnlyList<Bitmap> LevelsOf(string name) =>
        [.. Enumerable.Range(0, Size).Select(level => ByName.GetValueOrDefault($"{name}.{level}")).OfType<Bitmap>()];

    /// <summary>At an even scale it draws the icon's large picture, which has twice the detail.</summary>
    public static void Draw(Canvas canvas, Bitmap icon, int x, int y, int scale)
    {
        if (scale % 2 == 0 && Large.Value.TryGetValue(icon, out Bitmap? large))
        {
            (icon, scale) = (large, scale / 2);
        }

        canvas.Draw(icon, x, y, scale);
    }

    private static bool IsLevel(string name) => name.Contains('.', StringComparison.Ordinal);

    private static Dictionary<string, Bitmap> Load(string file, int size)
    {
        var icons = new Dictionary<string, Bitmap>(StringComparer.OrdinalIgnoreCase);
        using var lines = new StreamReader(Resources.Open(file));
        while (NextWords() is { } names)
        {
            Array.ForEach(names, name => icons.Add(name, new Bitmap(size, size)));
            for (int y = 0; y < size && names.Length > 0; y++)
            {
                string[] rows = NextWords()!;
                for (int x = 0; x < size * names.Length; x++)
                {
                    icons[names[x / size]][x % size, y] = rows[x / size][x % size] == '#';
                }
            }
        }

        return icons;

        string[]? NextWords() => lines.ReadLine()?.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
