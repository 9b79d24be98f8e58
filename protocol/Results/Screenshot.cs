namespace Oledd.Protocol;

/// <summary>The reply to <c>screenshot</c>: the glass as its viewer sees it.</summary>
public sealed record Screenshot
{
    /// <summary>The width in pixels.</summary>
    public int Width { get; init; }

    /// <summary>The height in pixels.</summary>
    public int Height { get; init; }

    /// <summary>The format that was asked for.</summary>
    public string Format { get; init; } = "mono";

    /// <summary>The pixels. In <c>mono</c> and <c>pages</c>, every level but 0 is lit.</summary>
    public required byte[] Data { get; init; }

    /// <summary>False if the panel is dark; the pixels are then what it would show.</summary>
    public bool Lit { get; init; }

    /// <summary>The number of the latest frame.</summary>
    public long Frame { get; init; }

    /// <summary>The colour of each part of the glass.</summary>
    public required IReadOnlyList<ColorArea> Colors { get; init; }
}
