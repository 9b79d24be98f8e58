namespace Oledd.Client;

/// <summary>Items side by side.</summary>
public sealed record RowItem : StackItem
{
    private protected override string Kind => "row";
}
