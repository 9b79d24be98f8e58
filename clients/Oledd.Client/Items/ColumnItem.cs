namespace Oledd.Client;

/// <summary>Items one below another.</summary>
public sealed record ColumnItem : StackItem;
