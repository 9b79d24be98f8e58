using System.Text.Json.Nodes;
using Oledd.Layers.Reading;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class ItemFuzzTests
{
    private static readonly string[] Texts =
    [
        "", " ", "\n\n", "a", "one two-three\nfour", "\u0301\u0301", "\e[", "漢字 😀", "\t \t", "{v}{time:%T}",
        "ệ—…", new('W', 200),
    ];

    [Fact]
    public void Any_items_are_refused_or_draw_inside_their_layer_and_survive_saving()
    {
        int drawn = 0;
        Fuzz.Run(800, random =>
        {
            var stage = new Stage(40, 24);
            stage.Publish("v", random.Pick("1e308", "-1e308", "0", "7", "text"));
            var json = new JsonObject
            {
                ["x"] = random.Pick(0, 3, -1000),
                ["width"] = random.Pick(1, 20, 1024),
                ["height"] = random.Pick(1, 15, 1024),
                ["items"] = new JsonArray(RandomItem(random, depth: 0)),
            };
            Layer? layer = null;
            if (Record.Exception(() => layer = stage.Set(json.ToJsonString())) is { } failure)
            {
                Assert.IsType<FieldException>(failure);
                return;
            }

            Assert.Equal(stage.Show(layer!).ToRows(), stage.Show(stage.Restore(layer!)).ToRows());
            stage.Wait(random.Pick(0.001, 3.7, 1e6));
            Graphics.Bitmap outside = stage.Show(layer!);
            outside.Fill(layer!.Area(40, 24), Graphics.Blend.Erase);
            Assert.DoesNotContain('#', outside.ToRows());
            Assert.True(stage.Holds > TimeSpan.Zero);
            drawn++;
        });
        Assert.True(drawn > 200, $"Only {drawn} were valid.");
    }

    private static JsonObject RandomItem(Random random, int depth)
    {
        string type = random.Next(2) == 0
            ? random.Pick("text", "row", "column")
            : random.Pick([.. Schema.Smallest.Keys]);
        JsonObject item = Schema.SmallestItem(type);
        if (item.Remove("text"))
        {
            item[random.Pick("text", "template")] = random.Pick(Texts) + random.Pick(Texts);
        }

        if (item.ContainsKey("items") && depth < 4)
        {
            for (int count = random.Next(4); count > 0; count--)
            {
                item["items"]!.AsArray().Add(RandomItem(random, depth + 1));
            }
        }

        // Mostly values that a field takes, or else few layers would get as far as being drawn.
        for (int edits = random.Next(6); edits > 0; edits--)
        {
            string field = random.Pick(Schema.FieldsOf(type));
            string[] values = random.Next(30) == 0 ? Schema.Samples : Schema.ValidSamples(type, field, depth > 0);
            if (values.Length > 0 && field is not ("type" or "items" or "text"))
            {
                item[field] = JsonNode.Parse(random.Pick(values));
            }
        }

        return item;
    }
}
