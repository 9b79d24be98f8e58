namespace Oledd.Protocol;

/// <summary>A layer, without its content.</summary>
public sealed record LayerInfo
{
    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>Its left edge.</summary>
    public int X { get; init; }

    /// <summary>Its top edge.</summary>
    public int Y { get; init; }

    /// <summary>Its width.</summary>
    public int Width { get; init; }

    /// <summary>Its height.</summary>
    public int Height { get; init; }

    /// <summary>Higher layers cover lower ones.</summary>
    public int Z { get; init; }

    /// <summary><c>opaque</c>, <c>or</c>, <c>xor</c> or <c>erase</c>.</summary>
    public required string Blend { get; init; }

    /// <summary>The level that it is dimmed to, from 0 to 15.</summary>
    public int Ink { get; init; }

    /// <summary>Whether it is drawn while its page is up.</summary>
    public bool Visible { get; init; }

    /// <summary>The page it is on, if any.</summary>
    public string? Page { get; init; }

    /// <summary>Seconds until it goes, if it expires.</summary>
    public double? Ttl { get; init; }

    /// <summary>Whether it goes when its connection closes.</summary>
    public bool Transient { get; init; }

    /// <summary>Whether it has a framebuffer.</summary>
    public bool Framebuffer { get; init; }

    /// <summary>How many items it has.</summary>
    public int Items { get; init; }

    /// <summary>The id of the user it belongs to.</summary>
    public long Owner { get; init; }

    /// <summary>The layer file it came from, if any.</summary>
    public string? File { get; init; }
}
