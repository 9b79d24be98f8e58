namespace Oledd.Graphics.Items;

/// <summary>Where an item wants to be. What is null is left to the layer, row or column around it.</summary>
public readonly record struct Placement
{
    public int? X { get; init; }

    public int? Y { get; init; }

    public int? Width { get; init; }

    public int? Height { get; init; }

    /// <summary>The item's share of the room that is left in its row or column.</summary>
    public int? Grow { get; init; }

    public Align Align { get; init; }

    public Valign Valign { get; init; }

    public SizeRange? When { get; init; }

    public SizeRange? Unless { get; init; }

    internal bool IsShownIn(Rect layer) => When?.Includes(layer) != false && Unless?.Includes(layer) != true;

    /// <summary>The item's box in a layer. Without a size it reaches the layer's far edges.</summary>
    internal Rect In(Rect layer)
    {
        (int x, int y) = (X ?? 0, Y ?? 0);
        return new Rect(layer.X + x, layer.Y + y, Width ?? layer.Width - x, Height ?? layer.Height - y);
    }

    /// <summary>Where content of a size goes in a box.</summary>
    internal Rect Aligned(Rect box, int width, int height)
    {
        int x = box.X + (box.Width - width) * (int)Align / 2;
        int y = box.Y + (box.Height - height) * (int)Valign / 2;
        return new Rect(x, y, width, height);
    }
}
