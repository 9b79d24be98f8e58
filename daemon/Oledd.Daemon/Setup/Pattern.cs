using Oledd.Graphics;

namespace Oledd.Daemon.Setup;

/// <summary>
/// The picture to judge a panel by. Its thin frame loses a side to any wrong offset or size, and its F looks different
/// in each of the eight orientations, and striped if rows are skipped.
/// </summary>
internal static class Pattern
{
    public const string Sketch = """
            +----------------------+
            |       ######         |
            |       ##             |
            |       ####           |
            |       ##             |
            |       ##             |
            +----------------------+
        """;

    private static readonly string[] Letter = ["###", "#..", "##.", "#..", "#.."];

    /// <summary>Every way that glass can lie, each in its plainest spelling.</summary>
    public static IReadOnlyList<Orientation> Orientations { get; } =
    [
        new(0), new(180), new(90), new(270),
        new(0, MirrorX: true), new(0, MirrorY: true), new(90, MirrorX: true), new(90, MirrorY: true),
    ];

    public static Bitmap Draw(int width, int height, Orientation orientation)
    {
        (int across, int down) = orientation.PictureSize(width, height);
        var picture = new Bitmap(across, down);
        var canvas = new Canvas(picture, picture.Bounds);
        Bitmap letter = SmallLetter();
        int scale = Math.Min(across / (letter.Width + 2), down / (letter.Height + 2));
        canvas.Outline(picture.Bounds);
        canvas.Draw(letter, (across - letter.Width * scale) / 2, (down - letter.Height * scale) / 2, scale);
        return Turn(picture, orientation);
    }

    /// <summary>The F in each of <see cref="Orientations"/>, numbered, in rows of four.</summary>
    public static string Sketches()
    {
        const int cell = 16;
        var lines = new List<string>();
        foreach (var row in Orientations.Index().Chunk(4))
        {
            Bitmap[] letters = [.. row.Select(entry => Turn(SmallLetter(), entry.Item))];
            lines.Add("");
            lines.Add(Line(row.Select(entry => $"{entry.Index + 1})")));
            for (int y = 0; y < Letter.Length; y++)
            {
                lines.Add(Line(letters.Select(letter => Row(letter, y))));
            }
        }

        return string.Join('\n', lines);

        static string Line(IEnumerable<string> cells) =>
            $"    {string.Concat(cells.Select(text => text.PadRight(cell)))}".TrimEnd();

        static string Row(Bitmap letter, int y) =>
            string.Concat(Enumerable.Range(0, letter.Width).Select(x => letter[x, y] ? "##" : "  "));
    }

    /// <summary>What puts the picture right on glass that shows an upright one in the given way.</summary>
    public static Orientation Undoing(Orientation seen) =>
        Orientations.First(cure => Turn(Turn(SmallLetter(), cure), seen).SameAs(SmallLetter()));

    private static Bitmap SmallLetter()
    {
        var letter = new Bitmap(Letter[0].Length, Letter.Length);
        for (int y = 0; y < letter.Height; y++)
        {
            for (int x = 0; x < letter.Width; x++)
            {
                letter[x, y] = Letter[y][x] == '#';
            }
        }

        return letter;
    }

    private static Bitmap Turn(Bitmap picture, Orientation orientation)
    {
        (int width, int height) = orientation.PictureSize(picture.Width, picture.Height);
        var turned = new Bitmap(width, height);
        orientation.ToGlass(picture, turned);
        return turned;
    }
}
