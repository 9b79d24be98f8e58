namespace Oledd.Client;

/// <summary>Items one below another.</summary>
public sealed record ColumnItem : StackItem
{
    private protected override string Kind => "column";
}
