namespace Oledd.Protocol;

/// <summary>The reply to <c>layer.list</c>.</summary>
public sealed record LayerList
{
    /// <summary>The panel's layers, bottom first.</summary>
    public required IReadOnlyList<LayerInfo> Layers { get; init; }
}
