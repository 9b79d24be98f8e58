namespace Oledd.Client;

/// <summary>A picture, still or animated. It needs a width and a height, which are those of its data.</summary>
public sealed record BitmapItem : Item
{
    /// <summary>A still picture, as <see cref="PixelLayout.Mono"/>.</summary>
    public byte[]? Data { get; init; }

    /// <summary>Instead, an animation, which the daemon plays in a loop.</summary>
    public IReadOnlyList<BitmapFrame>? Frames { get; init; }

    /// <summary>How many times it is enlarged.</summary>
    public int? Scale { get; init; }
}
