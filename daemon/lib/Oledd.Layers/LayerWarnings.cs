using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>Finds what is allowed in a layer, but probably not meant.</summary>
public static class LayerWarnings
{
    private const int ShortName = 4;

    /// <summary>Draws the layer with the values that there are, and waits for them.</summary>
    /// <param name="published">The names that clients are known to publish.</param>
    public static IEnumerable<string> For(
        Layer layer, int width, int height, LiveValues values, IEnumerable<string> published)
    {
        IEnumerable<string> crowded = WithoutRoom(layer, new Bitmap(width, height), values)
            .Select(path => $"{path}: finds no room on {width}x{height}, and is left out");
        return OfValues(layer.ValueNames, published).Concat(crowded);
    }

    /// <summary>Any name may be published later, so only those that are nearly built-in ones are pointed out.</summary>
    public static IEnumerable<string> OfValues(IEnumerable<ValueName> used, IEnumerable<string> published) =>
        from name in used.Select(value => value.Name).Except(published).Except(LiveValues.BuiltInNames)
        let meant = Meant(name)
        where meant is not null
        select $"{SafeText.Quote(name)} is not built in, so a client must publish it; did you mean '{meant}'?";

    private static string? Meant(string name)
    {
        // The first letter must match, or a published "water" would be taken for a misspelt "date".
        // Nor is a published "channel" a misspelt list.
        IEnumerable<string> showable = LiveValues.BuiltInNames.Except(BuiltInValues.Lists);
        string[] alike = [.. showable.Where(builtIn => builtIn[0] == char.ToLowerInvariant(name[0]))];
        if (Names.Misspelling(name, alike) is { } near && !IsAnotherWord(name.ToLowerInvariant(), near))
        {
            return near;
        }

        bool IsShortFor(string builtIn) => builtIn.StartsWith(name, StringComparison.OrdinalIgnoreCase);
        return name.Length >= 3 ? Array.Find(alike, IsShortFor) : null;
    }

    /// <summary>"cpu2" and "timer" add to a built-in name, and "data" is as good a word as "date".</summary>
    private static bool IsAnotherWord(string name, string builtIn) => name.Length == builtIn.Length
        ? name.Length <= ShortName && !name.Order().SequenceEqual(builtIn.Order())
        : name.StartsWith(builtIn, StringComparison.Ordinal);

    private static IEnumerable<string> WithoutRoom(Layer layer, Bitmap picture, LiveValues values)
    {
        var context = new DrawContext(values, new Histories()) { LeftOut = [] };
        List<string> paths = [];
        for (int subpage = 0; subpage < context.Subpages; subpage++)
        {
            do
            {
                Thread.Sleep(context.IsPending ? 5 : 0);
                context.LeftOut.Clear();
                context.Draw(layer, subpage, picture, new Stopwatches(), values.Clock.Time.Now());
            }
            while (context.IsPending);

            paths.AddRange(context.LeftOut.Select(item => item.Path));
        }

        return paths.Distinct();
    }
}
