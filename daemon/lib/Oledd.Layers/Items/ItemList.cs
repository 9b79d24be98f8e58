using Oledd.Graphics.Fonts;

namespace Oledd.Layers.Items;

/// <summary>A layer's items, with the JSON that they were read from.</summary>
public sealed class ItemList
{
    // The compositor draws only what is on the panel, and the largest panel has as many pixels as 128x128.
    private const int ViewPixels = 128 * 128;
    private const int ViewBytes = 512;
    private const int ItemBytes = 256;

    private readonly Item[] _items;

    /// <param name="json">Null for the daemon's own items, which are never saved.</param>
    /// <param name="contentBytes">What the items' texts, pictures and histories take.</param>
    internal ItemList(Item[] items, byte[]? json = null, long contentBytes = 0, PixelFormat? format = null)
    {
        _items = items;
        Json = json;
        Count = All.Count();
        FollowValues = All.Any(item => item.Place.ValueNames.Any());
        Remembers = Conditions.Any(condition => condition.Remembers);
        HasRepeat = All.Any(item => item.Place.Repeat is not null);
        int viewBytes = ViewBytes + ViewPixels * (format ?? PixelFormat.Mono).Depth / 8;
        Bytes = Count == 0 ? 0 : viewBytes + Count * ItemBytes + contentBytes + (json?.Length ?? 0);
    }

    public static ItemList Empty { get; } = new([]);

    /// <summary>Counts the items inside rows and columns too.</summary>
    public int Count { get; }

    /// <summary>The live values that the items show or test.</summary>
    public IEnumerable<ValueName> ValueNames => All.SelectMany(item => item.ValueNames.Concat(item.Place.ValueNames));

    /// <summary>The font files that the items keep in memory.</summary>
    public IReadOnlyList<LoadedFile> FontFiles { get; internal init; } = [];

    /// <summary>Whether live values decide which items appear.</summary>
    internal bool FollowValues { get; }

    internal bool HasRepeat { get; }

    internal bool Remembers { get; }

    internal IEnumerable<Condition> Conditions =>
        All.SelectMany(item => (Condition?[])[item.Place.When, item.Place.Unless]).OfType<Condition>();

    internal long Bytes { get; }

    internal byte[]? Json { get; }

    internal ReadOnlySpan<Item> Outermost => _items;

    private IEnumerable<Item> All => _items.SelectMany(WithDescendants);

    private static IEnumerable<Item> WithDescendants(Item item) =>
        item.Children.SelectMany(WithDescendants).Prepend(item);
}
