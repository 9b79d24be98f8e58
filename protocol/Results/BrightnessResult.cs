namespace Oledd.Protocol;

/// <summary>The reply to <c>brightness</c>.</summary>
public sealed record BrightnessResult
{
    /// <summary>The brightness that is set, before any dimming.</summary>
    public int Percent { get; init; }
}
