using System.Text.Json;
using System.Text.Json.Nodes;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers.Items;
using Oledd.Testing;
using Oledd.Values;

namespace Oledd.Layers.Tests;

public class SchemaTests
{
    // What is right here depends on other fields or on the installed fonts, so the reader refuses more than the schema.
    private static readonly string[] CheckedFurther = ["data", "font", "min", "max", "value", "interval"];

    [Fact]
    public void It_knows_the_readers_types_and_icons()
    {
        Assert.Equal(ItemTypes.Names, Schema.Smallest.Keys);
        Assert.Equal(Icons.Names, Schema.Choices("iconName"));
    }

    [Fact]
    public void It_lists_the_readers_choices()
    {
        Assert.Equal(Choices.Of<Blend>(), Schema.Choices("blend"));
        Assert.Equal(Choices.Of<Graphics.Pixels.RawFormat>(), Schema.Choices("format"));
        Assert.Equal(Choices.Of<Graphics.Text.Overflow>(), Schema.Choices("text"));
        Assert.Equal(BuiltInValues.Lists, Schema.Choices("list"));
        Assert.Equal(Choices.Of<Justify>(), Schema.Choices("stack"));
        Assert.Subset(Schema.Choices("item").ToHashSet(), Choices.Of<Align>().Concat(Choices.Of<Valign>()).ToHashSet());
    }

    [Fact]
    public void It_knows_the_readers_fields() => Assert.All(Schema.Smallest.Keys, type =>
    {
        string layer = Schema.LayerWith(type, "whatever", "1", inRow: false);
        Assert.False(Schema.Accepts(layer));
        Assert.Equal(Schema.FieldsOf(type).Order(), FieldsOffered(() => new Stage().Set(layer)));
    });

    [Fact]
    public void It_knows_the_fields_of_a_layer_file()
    {
        using var folder = new TemporaryFolder();
        var file = LayerFile.Load(folder.Write("a.json", """{"whatever":1}"""));
        Assert.Equal(
            Schema.Properties("layer").Select(property => property.Key).Order(),
            FieldsOffered(() => file.Read(_ => new Stage().Reader)).Except(["ttl", "transient"]));
    }

    [Fact]
    public void It_takes_the_values_that_the_reader_takes()
    {
        // The fields that all items share are tried on one type.
        string[] shared = [.. Schema.Properties("item").Select(property => property.Key)];
        IEnumerable<(string, string)> fields =
            from type in Schema.Smallest.Keys
            from field in Schema.FieldsOf(type).Except(type == "rectangle" ? ["type"] : shared)
            select (type, field);
        foreach ((string type, string field) in fields)
        {
            string[] read = Schema.ValidSamples(type, field, inRow: field is "grow" or "repeat");
            string[] valid = Array.FindAll(
                Schema.Samples, value => Schema.Accepts(Schema.LayerWith(type, field, value, inRow: false)));
            Assert.Empty(read.Except(valid).Select(value => $"the schema refuses {type}.{field}: {value}"));
            Assert.Empty(valid.Except(CheckedFurther.Contains(field) ? valid : read)
                .Select(value => $"the reader refuses {type}.{field}: {value}"));
        }
    }

    [Fact]
    public void The_stock_pages_and_the_manuals_example_suit_both()
    {
        string example = File.ReadAllText(Repository.PathTo("docs/pages.md")).Split("```")[1]["json".Length..];
        IEnumerable<string> stock = StockPageTests.Paths
            .Select(path => JsonNode.Parse(
                File.ReadAllText(path), documentOptions: new() { CommentHandling = JsonCommentHandling.Skip })!)
            .SelectMany(file => (file as JsonArray)?.ToArray() ?? [file])
            .Select(layer => layer!.ToJsonString());
        Assert.All([example, .. stock], json =>
        {
            Assert.True(Schema.Accepts(json) && Schema.Accepts(new JsonArray(JsonNode.Parse(json)).ToJsonString()));
            Assert.True(new Stage().Set(json) is { ItemCount: > 0 } or { Activity: not null });
        });
    }

    /// <summary>The fields that the refusal of an unknown one lists.</summary>
    private static IEnumerable<string> FieldsOffered(Action read) =>
        Record.Exception(read)!.Message.Split("; use ")[1].Split([", ", " or "], StringSplitOptions.None).Order();
}
