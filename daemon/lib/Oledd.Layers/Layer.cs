using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>A named rectangle of content on a panel. A change makes a new one, so threads can share them.</summary>
public sealed record Layer(string Name)
{
    private const int OwnBytes = 512;

    public int X { get; init; }

    public int Y { get; init; }

    /// <summary>Null is the panel's width.</summary>
    public int? Width { get; init; }

    /// <summary>Null is the panel's height.</summary>
    public int? Height { get; init; }

    public int Z { get; init; }

    public Blend Blend { get; init; }

    /// <summary>The level that its full level shows at; the others are dimmed in proportion.</summary>
    public int Ink { get; init; } = Bitmap.FullLevel;

    public bool Visible { get; init; } = true;

    public string? Page { get; init; }

    /// <summary>How long the layer's page is shown; may be <see cref="Moment.Never"/>.</summary>
    public TimeSpan? Dwell { get; init; }

    /// <summary>How long the layer lives; null for good.</summary>
    public TimeSpan? Ttl { get; init; }

    public bool Transient { get; init; }

    /// <summary>The list for each of whose entries the layer has a subpage.</summary>
    public ValueName? Repeat { get; init; }

    /// <summary>What its page does when its conditions come to hold.</summary>
    public Front? Front { get; init; }

    /// <summary>Whether the panel wakes when its conditions come to hold.</summary>
    public bool Wake { get; init; }

    /// <summary>The values whose changes count as activity while its conditions hold.</summary>
    public IReadOnlyList<ValueName>? Activity { get; init; }

    /// <summary>Whether something besides <see cref="Visible"/> decides if it is drawn.</summary>
    public bool HasConditions => When is not null || Unless is not null || Repeat is not null;

    /// <summary>Whether it needs a <see cref="LayerProbe"/>, even while it is not drawn.</summary>
    public bool IsWatched =>
        HasConditions || Wake || Front is not null || Activity is not null || (Page is not null && Items.FollowValues);

    /// <summary>Whether any of its conditions has hysteresis or lingers.</summary>
    public bool Remembers => Items.Remembers
        || When?.Condition.Remembers == true || Unless?.Condition.Remembers == true
        || StayWhen?.Condition.Remembers == true;

    /// <summary>The live values that it shows or tests.</summary>
    public IEnumerable<ValueName> ValueNames => Items.ValueNames
        .Concat(When?.Condition.ValueNames ?? [])
        .Concat(Unless?.Condition.ValueNames ?? [])
        .Concat(StayWhen?.Condition.ValueNames ?? [])
        .Concat(Activity ?? []);

    /// <summary>The pixels under the items, with 4 bits only if sent in grey. Never changed once it is here.</summary>
    public Bitmap? Framebuffer { get; init; }

    public ItemList Items { get; init; } = ItemList.Empty;

    /// <summary>Counts the items inside rows and columns too.</summary>
    public int ItemCount => Items.Count;

    /// <summary>About how much memory the layer holds on to, with what it takes to draw it.</summary>
    public long Bytes =>
        OwnBytes + (Framebuffer?.Data.Length ?? 0) + Items.Bytes
        + (When?.Bytes ?? 0) + (Unless?.Bytes ?? 0) + (StayWhen?.Bytes ?? 0);

    internal LayerCondition? When { get; init; }

    internal LayerCondition? Unless { get; init; }

    /// <summary>While this fails, a page that would stay in front only takes its turn.</summary>
    internal LayerCondition? StayWhen { get; init; }

    public Rect Area(int panelWidth, int panelHeight) => new(X, Y, Width ?? panelWidth, Height ?? panelHeight);

    /// <summary>Whether nothing under it can be seen.</summary>
    public bool Covers(int panelWidth, int panelHeight)
    {
        var panel = new Rect(0, 0, panelWidth, panelHeight);
        return Blend == Blend.Opaque && Area(panelWidth, panelHeight).Intersect(panel) == panel;
    }

    internal bool Holds(DrawContext context) => Condition.Allow(When?.Condition, Unless?.Condition, context);
}

public enum Front
{
    /// <summary>The page is shown out of turn, for its dwell time.</summary>
    Once,

    /// <summary>It is also kept up for as long as the conditions hold.</summary>
    Stay,
}
