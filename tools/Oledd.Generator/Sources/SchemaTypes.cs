namespace Oledd.Generator.Sources;

/// <summary>An object of the schema.</summary>
/// <param name="Name">That of its definition.</param>
internal sealed record SchemaObject(string Name, string Description, IReadOnlyList<SchemaField> Fields)
{
    /// <summary>If it defines items, the values of their <c>type</c>.</summary>
    public IReadOnlyList<string> ItemTypes { get; init; } = [];
}

/// <param name="Types">Its value may have any of these.</param>
/// <param name="Default">As JSON, if the schema gives one.</param>
internal sealed record SchemaField(
    string Name, string Description, IReadOnlyList<FieldType> Types, bool IsRequired, string? Default);

internal abstract record FieldType;

internal sealed record BooleanType : FieldType;

internal sealed record NumberType(bool IsWhole, double? Minimum, double? Maximum) : FieldType;

/// <param name="Known">Its values, where a later daemon may know more of them than a client does.</param>
internal sealed record StringType(params string[] Known) : FieldType;

internal sealed record PixelsType : FieldType;

internal sealed record DurationType : FieldType;

internal sealed record ItemType : FieldType;

internal sealed record ObjectType(string Name) : FieldType;

internal sealed record ListType(FieldType Entry, bool AllowsNull) : FieldType;

/// <param name="IsShared">Whether it has a definition of its own. If not, it is named after its field.</param>
/// <param name="Meanings">One for each choice.</param>
internal sealed record EnumType(string Name, bool IsShared, string? Description, string[] Choices, string[]? Meanings)
    : FieldType;
