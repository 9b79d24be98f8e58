using Oledd.Graphics;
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

    public bool Visible { get; init; } = true;

    public string? Page { get; init; }

    /// <summary>How long the layer's page is shown; may be <see cref="Moment.Never"/>.</summary>
    public TimeSpan? Dwell { get; init; }

    /// <summary>How long the layer lives; null for good.</summary>
    public TimeSpan? Ttl { get; init; }

    public bool Transient { get; init; }

    /// <summary>The pixels under the items. Never changed once it is here.</summary>
    public Bitmap? Framebuffer { get; init; }

    public ItemList Items { get; init; } = ItemList.Empty;

    /// <summary>Counts the items inside rows and columns too.</summary>
    public int ItemCount => Items.Count;

    /// <summary>About how much memory the layer holds on to, with what it takes to draw it.</summary>
    public long Bytes => OwnBytes + (Framebuffer?.Data.Length ?? 0) + Items.Bytes;

    public Rect Area(int panelWidth, int panelHeight) => new(X, Y, Width ?? panelWidth, Height ?? panelHeight);

    /// <summary>Whether nothing under it can be seen.</summary>
    public bool Covers(int panelWidth, int panelHeight)
    {
        var panel = new Rect(0, 0, panelWidth, panelHeight);
        return Blend == Blend.Opaque && Area(panelWidth, panelHeight).Intersect(panel) == panel;
    }
}
