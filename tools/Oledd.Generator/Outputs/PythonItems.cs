using System.Diagnostics;
using Oledd.Generator.Sources;
using static Oledd.Generator.Text;

namespace Oledd.Generator.Outputs;

/// <summary>The Python client's item types.</summary>
internal static class PythonItems
{
    // Names are those of the schema in PascalCase, except for these, which the library was released with.
    private static readonly Dictionary<string, string> TypeNames = new()
    {
        ["item"] = "Placed",
        ["format"] = "PixelFormat",
        ["condition"] = "SizeRange",
    };

    private static readonly string[] Keywords =
    [
        "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del", "elif", "else", "except",
        "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal", "not", "or", "pass",
        "raise", "return", "try", "while", "with", "yield",
    ];

    public static string Write(LayerSchema schema)
    {
        IEnumerable<string> aliases =
            schema.Enums.Where(type => type.IsShared).Select(type => $"{NameOf(type.Name)} = {Literal(type.Choices)}");
        SchemaObject[] classes = [.. schema.Objects, schema.Common, .. schema.Items];
        const string About =
            "What the daemon can draw on a layer, as dictionaries that a type checker understands. " +
            "docs/pages.md explains them.";
        return $""""
            # {Notice(LayerSchema.Path)}
            """{About}"""

            from __future__ import annotations

            from collections.abc import Sequence
            from datetime import timedelta
            from typing import Literal, TypedDict, Union

            Pixels = Union[bytes, bytearray, memoryview]

            Duration = Union[float, timedelta, str]
            """A number of seconds, or a text such as "500ms", "5min" or "never"."""

            {Lines(aliases)}


            {string.Join("\n\n\n", classes.Select(Class))}


            Item = Union[
            {Indent(Lines(schema.Items.Select(item => $"{NameOf(item.Name)},")))}
            ]

            """";
    }

    public static string Docstring(string text) => Wrap($"\"\"\"{text}\"\"\"", "    ");

    private static string Class(SchemaObject definition)
    {
        string name = NameOf(definition.Name);
        string docstring = Docstring(definition.Description);
        List<(string Name, string Type)> keys =
            [.. definition.Fields.Select(field => (field.Name, string.Join(" | ", field.Types.Select(Spell))))];
        List<string> bases = [];
        if (definition.ItemTypes is not [])
        {
            keys.Insert(0, ("type", Literal(definition.ItemTypes)));
            bases.Add(NameOf("item"));
        }

        if (keys.TrueForAll(key => IsIdentifier(key.Name)))
        {
            return $"""
                class {name}({Commas(bases.DefaultIfEmpty("TypedDict"))}, total=False):
                {docstring}

                {Indent(Lines(keys.Select(key => $"{key.Name}: {key.Type}")))}
                """;
        }

        // A class body cannot spell such keys.
        return $$"""
            _{{name}}Keys = TypedDict("_{{name}}Keys", {
            {{Indent(Lines(keys.Select(key => $"{Quote(key.Name)}: {Quote(key.Type.Replace('"', '\''))},")))}}
            }, total=False)


            class {{name}}({{Commas([.. bases, $"_{name}Keys"])}}, total=False):
            {{docstring}}
            """;
    }

    private static bool IsIdentifier(string key) =>
        key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        && !char.IsAsciiDigit(key[0])
        && !Keywords.Contains(key);

    private static string NameOf(string definition) => TypeNames.GetValueOrDefault(definition, PascalCase(definition));

    private static string Literal(IEnumerable<string> choices) => $"Literal[{Commas(choices.Select(Quote))}]";

    private static string Spell(FieldType type) => type switch
    {
        BooleanType => "bool",
        NumberType number => number.IsWhole ? "int" : "float",
        StringType => "str",
        PixelsType => "Pixels",
        DurationType => "Duration",
        ItemType => "Item",
        ObjectType named => NameOf(named.Name),
        EnumType choice => choice.IsShared ? NameOf(choice.Name) : Literal(choice.Choices),
        ListType list => $"Sequence[{Spell(list.Entry)}{(list.AllowsNull ? " | None" : "")}]",
        _ => throw new UnreachableException(),
    };
}
