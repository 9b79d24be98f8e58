using System.Diagnostics;
using Oledd.Generator.Sources;
using static Oledd.Generator.Outputs.Markdown;

namespace Oledd.Generator.Outputs;

/// <summary>The manual's tables of the fields of layers and items.</summary>
internal static class FieldTables
{
    public static string Layer(LayerSchema schema) => Fields(schema.LayerFields);

    public static string Condition(LayerSchema schema) =>
        Fields(schema.Objects.Single(definition => definition.Name == "condition").Fields);

    /// <summary>The common fields, and then a heading and a table for each item type.</summary>
    public static string Items(LayerSchema schema) => string.Concat(
    [
        Paragraph("Every item has a `type`, and may have:"),
        Fields(schema.Common.Fields),
        .. schema.Items.Select(item =>
            Paragraph($"### {Codes(item.ItemTypes)}") + Paragraph(item.Description) + Fields(item.Fields)),
    ]);

    private static string Fields(IEnumerable<SchemaField> fields) => Table(
        ["Field", "Takes", "Default", "Meaning"],
        fields.Select(string[] (field) =>
        [
            Code(field.Name),
            string.Join(" or ", field.Types.Select(Describe)),
            field switch { { IsRequired: true } => "required", { Default: { } value } => Code(value), _ => "" },
            string.Join(' ', [field.Description, .. field.Types.OfType<EnumType>().SelectMany(Meanings)]),
        ]));

    private static IEnumerable<string> Meanings(EnumType type) =>
        type.Choices.Zip(type.Meanings ?? [], (choice, meaning) => $"{Code(choice)}: {meaning}");

    private static string Describe(FieldType type) => type switch
    {
        BooleanType => "`true`, `false`",
        NumberType { Minimum: > int.MinValue, Maximum: < int.MaxValue } range => $"{range.Minimum} to {range.Maximum}",
        NumberType number => number.IsWhole ? "whole number" : "number",
        StringType text => text.Known is [] ? "string" : Codes(text.Known),
        PixelsType => "base64",
        DurationType => "duration",
        ItemType => "item",
        ObjectType named => named.Name,
        EnumType choice => Codes(choice.Choices),
        ListType list => $"list of {Describe(list.Entry)}s",
        _ => throw new UnreachableException(),
    };
}
