using System.Collections.Immutable;
using Oledd.Layers;

namespace Oledd.Daemon.Scenes;

/// <summary>
/// A panel's layers, bottom first. It is immutable, so a commit works on a draft that is then kept whole or dropped.
/// </summary>
internal sealed class LayerStack
{
    public static readonly LayerStack Empty = new([], nextSerial: 0);

    private readonly long _nextSerial;

    private LayerStack(ImmutableArray<OwnedLayer> layers, long nextSerial)
    {
        All = layers;
        _nextSerial = nextSerial;
        foreach (OwnedLayer layer in layers)
        {
            FirstExpiry = Moment.Earliest(FirstExpiry, layer.Expires);
        }
    }

    public ImmutableArray<OwnedLayer> All { get; }

    public TimeSpan FirstExpiry { get; } = Moment.Never;

    public IEnumerable<OwnedLayer> Kept => All.Where(layer => layer.IsKept);

    public OwnedLayer? Find(string name) => IndexOf(name) is int index and >= 0 ? All[index] : null;

    public bool IsVisible(OwnedLayer owned)
    {
        for (int index = 0; owned.MakesWay && index < All.Length; index++)
        {
            if (All[index].File is null && All[index].Layer.Page == owned.Layer.Page)
            {
                return false;
            }
        }

        return owned.Layer.Visible;
    }

    /// <summary>Whether a layer was created on the way from an earlier stack to this one.</summary>
    public bool HasNewLayersSince(LayerStack earlier) => _nextSerial > earlier._nextSerial;

    public IEnumerable<OwnedLayer> GoneSince(LayerStack earlier) =>
        earlier.All.ExceptBy(All.Select(layer => layer.Name), layer => layer.Name);

    /// <summary>The layers that are new or were edited.</summary>
    public IEnumerable<OwnedLayer> ChangedSince(LayerStack earlier) =>
        All.Except<OwnedLayer>(earlier.All, ReferenceEqualityComparer.Instance);

    /// <summary>Whether both have the same layers on the same pages, whatever those show.</summary>
    public bool IsArrangedAs(LayerStack other) =>
        All.SequenceEqual(other.All, (mine, theirs) => Arrangement(mine.Layer) == Arrangement(theirs.Layer));

    public bool KeepsTheSameAs(LayerStack other) => Kept.SequenceEqual(other.Kept, ReferenceEqualityComparer.Instance);

    /// <summary>Adds a layer, or replaces the one of its name, which keeps its age.</summary>
    public LayerStack With(OwnedLayer layer)
    {
        int index = IndexOf(layer.Name);
        OwnedLayer? old = index < 0 ? null : All[index];
        layer = layer with { Serial = old?.Serial ?? _nextSerial };
        if (old?.Layer.Z == layer.Layer.Z)
        {
            return new LayerStack(All.SetItem(index, layer), _nextSerial);
        }

        ImmutableArray<OwnedLayer> others = old is null ? All : All.RemoveAt(index);
        int beneath = others.Count(other => Rank(other).CompareTo(Rank(layer)) < 0);
        return new LayerStack(others.Insert(beneath, layer), old is null ? _nextSerial + 1 : _nextSerial);
    }

    /// <summary>
    /// Repeats here what was done to make a draft from an earlier stack. Null if a layer was changed in both.
    /// </summary>
    public LayerStack? WithChanges(LayerStack original, LayerStack draft)
    {
        if (this == original)
        {
            return draft;
        }

        if (Contested(original, draft).Any())
        {
            return null;
        }

        OwnedLayer[] changed = [.. draft.ChangedSince(original).OrderBy(layer => layer.Serial)];
        IEnumerable<OwnedLayer> gone = draft.GoneSince(original);

        // A layer that was removed and made again has a new serial number, and counts as new here too.
        HashSet<string> removed =
            [.. gone.Concat(changed.Where(layer => layer.Serial >= original._nextSerial)).Select(layer => layer.Name)];
        return changed.Aggregate(Without(layer => removed.Contains(layer.Name)), (stack, layer) => stack.With(layer));
    }

    /// <summary>The layers that were changed both here and in a draft, since the stack that it was made from.</summary>
    public IEnumerable<OwnedLayer> Contested(LayerStack original, LayerStack draft) =>
        TouchedSince(original).IntersectBy(draft.TouchedSince(original).Select(one => one.Name), one => one.Name);

    public LayerStack Without(Predicate<OwnedLayer> goes) => new(All.RemoveAll(goes), _nextSerial);

    public LayerStack WithoutExpired(TimeSpan now) => Without(layer => layer.Expires <= now);

    /// <summary>
    /// Replaces the layers from files. They count as older than any client's, whose names they can't take.
    /// </summary>
    public LayerStack WithFiles(IReadOnlyList<OwnedLayer> files)
    {
        LayerStack clients = Without(layer => layer.File is not null);
        IEnumerable<OwnedLayer> aged = files
            .Select((layer, index) => layer with { Serial = index - files.Count })
            .Where(layer => clients.Find(layer.Name) is null);
        return new LayerStack([.. clients.All.Concat(aged).OrderBy(Rank)], _nextSerial);
    }

    private IEnumerable<OwnedLayer> TouchedSince(LayerStack earlier) =>
        ChangedSince(earlier).Concat(GoneSince(earlier));

    private int IndexOf(string name)
    {
        for (int index = 0; index < All.Length; index++)
        {
            if (All[index].Name == name)
            {
                return index;
            }
        }

        return -1;
    }

    private static (string, string?, bool, TimeSpan?, Front?, bool) Arrangement(Layer layer) =>
        (layer.Name, layer.Page, layer.Visible, layer.Dwell, layer.Front, layer.IsWatched);

    private static (int Z, long Serial) Rank(OwnedLayer layer) => (layer.Layer.Z, layer.Serial);
}
