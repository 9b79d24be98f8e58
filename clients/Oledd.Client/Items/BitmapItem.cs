namespace Oledd.Client;

/// <summary>A picture, still or animated, of the item's width and height.</summary>
public sealed record BitmapItem : Item
{
    /// <summary>A still picture, as <see cref="PixelLayout.Mono"/>.</summary>
    public byte[]? Data { get; init; }

    /// <summary>An animation, instead, which the daemon plays in a loop.</summary>
    public IReadOnlyList<BitmapFrame>? Frames { get; init; }
}
