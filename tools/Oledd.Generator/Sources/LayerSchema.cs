using System.Text.Json;
using System.Text.Json.Nodes;

namespace Oledd.Generator.Sources;

/// <summary>The JSON Schema of layers: the item types, and the objects and enums that their fields use.</summary>
/// <remarks>
/// An item type needs three things in the schema: its name in item's "type", a branch in item's "allOf", and the
/// definition that the branch refers to. The definition and each of its fields need a "description".
/// </remarks>
internal sealed class LayerSchema
{
    public const string Path = "protocol/layer.schema.json";

    private readonly JsonNode _definitions;
    private readonly OrderedDictionary<string, EnumType> _enums = [];
    private readonly OrderedDictionary<string, SchemaObject?> _objects = [];

    private LayerSchema(JsonNode schema)
    {
        _definitions = At(schema, "$defs");
        JsonNode item = At(_definitions, "item");
        Common = ReadObject("item", item);
        Items = [.. At(item, "allOf").AsArray().Select(branch => ReadItem(branch!))];

        var unmatched = new SortedSet<string>(ItemTypesIn(item));
        unmatched.SymmetricExceptWith(Items.SelectMany(definition => definition.ItemTypes));
        if (unmatched.Count > 0)
        {
            string names = Text.Commas(unmatched.Select(Text.Quote));
            throw Mistake($"{names} must be in both the \"type\" and the \"allOf\" of item");
        }

        // The clients declare a layer by hand, so they need no types that only its fields use.
        Objects = [.. _objects.Values.OfType<SchemaObject>()];
        Enums = [.. _enums.Values];
        LayerFields = ReadFields(At(_definitions, "layer"), except: "$schema");
    }

    /// <summary>The fields that every item has, apart from <c>type</c>.</summary>
    public SchemaObject Common { get; }

    public IReadOnlyList<SchemaObject> Items { get; }

    public IReadOnlyList<SchemaObject> Objects { get; }

    public IReadOnlyList<EnumType> Enums { get; }

    public IReadOnlyList<SchemaField> LayerFields { get; }

    public static LayerSchema Load()
    {
        try
        {
            return new LayerSchema(JsonNode.Parse(File.ReadAllText(Path)) ?? new JsonObject());
        }
        catch (JsonException broken)
        {
            throw Mistake(broken.Message);
        }
    }

    public static SourceException Mistake(string cause) => new(Path, cause);

    private static JsonNode At(JsonNode start, params string[] keys) =>
        keys.Aggregate(start, (node, key) => node[key] ?? throw Mistake($"{node.GetPath()} needs \"{key}\""));

    /// <summary>Reads a list of strings, or one that stands alone.</summary>
    private static string[]? Strings(JsonNode? node) => node switch
    {
        null => null,
        JsonArray list => [.. list.GetValues<string>()],
        _ => [node.GetValue<string>()],
    };

    private static string[] ItemTypesIn(JsonNode schema) => Strings(At(schema, "properties", "type", "enum"))!;

    /// <summary>Follows a reference. A type is named after its definition, or else after its field.</summary>
    private (string Name, JsonNode Schema) Resolve(string name, JsonNode schema)
    {
        if ((string?)schema["$ref"] is not { } reference)
        {
            return (name, schema);
        }

        name = reference.Split('/')[^1];
        return (name, _definitions[name] ?? throw Mistake($"there is no definition of {name}"));
    }

    private string DescriptionOf(JsonNode schema) =>
        (string?)(schema["description"] ?? Resolve("", schema).Schema["description"]) ?? "";

    private SchemaObject ReadItem(JsonNode branch)
    {
        (string name, JsonNode definition) = Resolve("", At(branch, "then"));
        return name is ""
            ? throw Mistake($"{definition.GetPath()} must refer to a definition")
            : ReadObject(name, definition) with { ItemTypes = ItemTypesIn(At(branch, "if")) };
    }

    private SchemaObject ReadObject(string name, JsonNode schema)
    {
        SchemaField[] fields = ReadFields(schema, except: "type");
        if (Array.Find(fields, field => field.Description is "") is { } undescribed)
        {
            throw Mistake($"{name}.{undescribed.Name} needs a description");
        }

        return DescriptionOf(schema) is not "" and var description
            ? new SchemaObject(name, description, fields)
            : throw Mistake($"{name} needs a description");
    }

    private SchemaField[] ReadFields(JsonNode schema, string except)
    {
        string[] required = Strings(schema["required"]) ?? [];
        JsonObject properties = schema["properties"]?.AsObject() ?? [];
        return [.. properties.Where(pair => pair.Key != except).Select(pair => Read(pair.Key, pair.Value!))];

        SchemaField Read(string name, JsonNode field) => new(
            name, DescriptionOf(field), ReadTypes(name, field), required.Contains(name), field["default"]?.ToString());
    }

    private FieldType[] ReadTypes(string field, JsonNode reference)
    {
        (string name, JsonNode schema) = Resolve(field, reference);
        bool isShared = schema != reference;
        return name switch
        {
            // These definitions are more, or less, to a client than their JSON type says.
            "data" when isShared => [new PixelsType()],
            "duration" or "delay" when isShared => [new DurationType()],
            "list" or "iconName" when isShared => [new StringType(Strings(schema["enum"]) ?? [])],
            "item" when isShared => [new ItemType()],

            _ when schema["anyOf"] is JsonArray choices => [.. choices.SelectMany(choice => ReadTypes(name, choice!))],
            _ when Strings(schema["enum"]) is { } choices => [ReadEnum(name, isShared, choices, schema)],
            _ => [.. (Strings(schema["type"]) ?? [""]).Except(["null"]).Select(kind => ReadType(name, kind, schema))],
        };
    }

    private FieldType ReadType(string name, string kind, JsonNode schema) => kind switch
    {
        "boolean" => new BooleanType(),
        "integer" or "number" =>
            new NumberType(kind == "integer", (double?)schema["minimum"], (double?)schema["maximum"]),
        "string" => new StringType(),
        "array" => ReadList(name, At(schema, "items")),
        "object" => ReadObjectType(name, schema),
        _ => throw Mistake($"{name} needs a type"),
    };

    private ListType ReadList(string name, JsonNode entries) => ReadTypes(name, entries) is [FieldType entry]
        ? new ListType(entry, AllowsNull: Strings(entries["type"])?.Contains("null") == true)
        : throw Mistake($"the entries of {name} must be of one type");

    private ObjectType ReadObjectType(string name, JsonNode schema)
    {
        // The entry comes first, because an object may hold others of its kind.
        if (_objects.TryAdd(name, null))
        {
            _objects[name] = ReadObject(name, schema);
        }

        return new ObjectType(name);
    }

    private EnumType ReadEnum(string name, bool isShared, string[] choices, JsonNode schema)
    {
        string[]? meanings = Strings(schema["enumDescriptions"]);
        if (meanings is not null && meanings.Length != choices.Length)
        {
            throw Mistake($"{name} needs as many enumDescriptions as choices");
        }

        var type = new EnumType(name, isShared, (string?)schema["description"], choices, meanings);
        return _enums.TryAdd(name, type) || _enums[name].Choices.SequenceEqual(choices)
            ? type
            : throw Mistake($"two different enums are called {name}; give one a definition of its own");
    }
}
