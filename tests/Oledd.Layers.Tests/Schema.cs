using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Json.Schema;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

/// <summary>The JSON Schema for layer files, and values to try in the fields that it names.</summary>
internal static class Schema
{
    private static readonly string Text = File.ReadAllText(Repository.PathTo("protocol/layer.schema.json"));
    private static readonly JsonSchema Validator = JsonSchema.FromText(Text);
    private static readonly JsonNode Definitions = JsonNode.Parse(Text)!["$defs"]!;
    private static readonly ConcurrentDictionary<(string, string, bool), string[]> Valid = [];

    /// <summary>What each type of item cannot do without.</summary>
    public static Dictionary<string, string> Smallest { get; } = new()
    {
        ["text"] = """{"text":"a"}""",
        ["bitmap"] = """{"width":1,"height":1,"data":"gA=="}""",
        ["icon"] = """{"name":"ok"}""",
        ["bar"] = """{"value":1}""",
        ["gauge"] = """{"value":1}""",
        ["graph"] = """{"value":"v"}""",
        ["spectrum"] = """{"value":[1]}""",
        ["line"] = "{}",
        ["rectangle"] = "{}",
        ["circle"] = "{}",
        ["qr"] = """{"text":"a"}""",
        ["row"] = """{"items":[]}""",
        ["column"] = """{"items":[]}""",
    };

    /// <summary>JSON on both sides of every bound, and every choice.</summary>
    public static string[] Samples { get; } =
    [
        .. "-4097 -4096 -1 0 1 1.5 5 16 17 64 65 100 101 179 180 360 361 500 501 1024 1025 4096 4097".Split(' '),
        "1e20", "true", "{}", "[]",
        """[1,null,-1e20,1e20]""", """["4x6","6x10"]""", """{"min-width":9}""", """[{"data":"gA==","duration":1}]""",
        .. new[] { "v", "5x8", "500ms", "never", "gA==", "" }
            .Concat(ChoicesIn(Definitions)).Distinct().Select(text => $"\"{text}\""),
    ];

    public static bool Accepts(string json) => Validator.Evaluate(JsonNode.Parse(json)).IsValid;

    public static JsonObject Properties(string definition) => Definitions[definition]!["properties"]!.AsObject();

    public static IEnumerable<string> Choices(string definition) => ChoicesIn(Definitions[definition]);

    public static string[] FieldsOf(string type)
    {
        JsonNode branch = Definitions["item"]!["allOf"]!.AsArray().Single(one => ChoicesIn(one).Contains(type))!;
        string definition = ((string)branch["then"]!["$ref"]!).Split('/')[^1];
        return [.. Properties("item").Concat(Properties(definition)).Select(property => property.Key)];
    }

    public static JsonObject SmallestItem(string type)
    {
        JsonObject item = JsonNode.Parse(Smallest[type])!.AsObject();
        item["type"] = type;
        return item;
    }

    /// <summary>A layer with the smallest item of a type, and one field set.</summary>
    public static string LayerWith(string type, string field, string value, bool inRow)
    {
        JsonObject item = SmallestItem(type);
        item[field] = JsonNode.Parse(value);
        return inRow ? $$"""{"items":[{"type":"row","items":[{{item}}]}]}""" : $$"""{"items":[{{item}}]}""";
    }

    /// <summary>The samples that the reader takes in a field.</summary>
    public static string[] ValidSamples(string type, string field, bool inRow) => Valid.GetOrAdd(
        (type, field, inRow),
        _ => Array.FindAll(Samples, value => IsRead(LayerWith(type, field, value, inRow))));

    private static IEnumerable<string> ChoicesIn(JsonNode? node) => node switch
    {
        JsonObject one when one["enum"] is JsonArray choices => choices.GetValues<string>(),
        JsonObject one => one.SelectMany(property => ChoicesIn(property.Value)),
        JsonArray list => list.SelectMany(ChoicesIn),
        _ => [],
    };

    private static bool IsRead(string layer) => Record.Exception(() => new Stage(1, 1).Set(layer)) is null;
}
