namespace Oledd.Client;

/// <summary>Items side by side.</summary>
public sealed record RowItem : StackItem;
