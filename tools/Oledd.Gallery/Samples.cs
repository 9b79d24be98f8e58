using Oledd.Graphics;
using Oledd.Layers.Values;

namespace Oledd.Gallery;

/// <summary>What clients would publish for the example pages.</summary>
internal static class Samples
{
    public static Dictionary<string, PublishedValue> Values { get; } = new()
    {
        ["outside"] = Text("18.4"),
        ["forecast"] = Text("Cloudy, rain by noon"),
        ["song.title"] = Text("Clair de lune, from the Suite bergamasque"),
        ["song.artist"] = Text("Claude Debussy"),
        ["song.percent"] = Text("42"),
        ["song.time"] = Text("2:07"),
        ["song.bands"] = Text("") with { Numbers = [55, 80, 100, 86, 60, 73, 52, 40, 47, 33, 20, 13] },
    };

    private static PublishedValue Text(string text) => new(text, Moment.Never);
}
