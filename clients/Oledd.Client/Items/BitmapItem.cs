using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>A picture, still or animated. It needs a width and a height, which are those of its data.</summary>
public sealed record BitmapItem : Item
{
    /// <summary>How the pixels lie in its data; mono by default.</summary>
    public PixelLayout? Layout { get; init; }

    /// <summary>A still picture.</summary>
    public byte[]? Data { get; init; }

    /// <summary>Instead, an animation, which the daemon plays in a loop.</summary>
    public IReadOnlyList<BitmapFrame>? Frames { get; init; }

    /// <summary>How many times it is enlarged.</summary>
    public int? Scale { get; init; }

    private protected override string Kind => "bitmap";

    private protected override (string, JsonNode?)[] Fields() =>
    [
        ("format", Wire.Choice(Layout)),
        ("data", Wire.Bytes(Data)),
        ("frames", Wire.List(Frames, frame => frame.ToJson())),
        ("scale", Scale),
    ];
}
