namespace Oledd.Client;

/// <summary>A rectangle that takes up its room.</summary>
public sealed record RectangleItem : Item
{
    /// <summary>Whether it is solid.</summary>
    public bool? Fill { get; init; }
}
