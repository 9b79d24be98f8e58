using System.Text;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public sealed class LayerFileTests : IDisposable
{
    private const string Sample = """
        // Grüße
        { "$schema": "layer.schema.json", "Z": 3,
          "items": [ /* one */ { "type": "TEXT", "text": "Küche", }, ],
        }
        """;

    private readonly TemporaryFolder _folder = new();
    private readonly Stage _stage = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_file_works_as_editors_save_it(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] text = encoding.GetBytes(Sample.ReplaceLineEndings("\r\n"));
        Layer layer = Read(marked ? [.. encoding.Preamble, .. text] : text)[0].Layer;
        Assert.Equal(("page", 3), (layer.Name, layer.Z));
        Assert.Equal(Stage.PictureOf("Küche"), _stage.Show(_stage.Restore(layer)).ToRows());
    }

    [Fact]
    public void A_comment_in_any_code_page_spoils_no_text()
    {
        byte[] comment = [.. "// "u8, 0xFC, (byte)' ', 0xCF, 0xF0, 0xE8, (byte)'\n'];
        Assert.Equal("Küche €", Read([.. comment, .. "{\"page\":\"Küche "u8, 0x80, .. "\"}"u8])[0].Layer.Page);
    }

    [Fact]
    public void Text_in_a_foreign_code_page_is_refused()
    {
        byte[] windows1251 = [.. "{\n\"page\":\""u8, 0xCF, 0xF0, 0xE8, 0xE2, .. "\"}"u8];
        Assert.EndsWith(
            ":2: the text here is in an unknown encoding; save the file as UTF-8",
            Assert.Throws<LayerFileException>(() => Read(windows1251)).Message);
    }

    [Fact]
    public void A_list_names_its_layers_and_panels() => Assert.Equal(
        [(null, "page"), ("side", "page-2"), (null, "own")],
        Read("""[{}, {"panel":"side"}, {"name":"own"}]"""u8).Select(entry => (entry.Panel, entry.Layer.Name)));

    [Theory]
    [InlineData("{\n\"items\": [\n{\"type\":\"line\",\n\"x\":\"1\"}]}", "4: items[0].x: must be a whole number")]
    [InlineData("{\"items\": [ // é\n\n{\"type\":\"text\"}]}", "3: items[0].text: is required")]
    [InlineData("[{},\n{\"blnd\": 1}]", "2: blnd: unknown field 'blnd'; did you mean 'blend'?")]
    [InlineData("{\n\"ttl\": 5}", "2: ttl: has no meaning in a file")]
    [InlineData("{\n\"panel\": \"top\"}", "2: panel: there is no panel 'top'")]
    [InlineData("[{},\n{\"name\":\"page\"}]", "2: name: 'page' is used twice in this file")]
    [InlineData("[\n\n7]", "3: must be an object, not 7")]
    [InlineData("{\"x\": 1\n \"y\": 2}", "2: not valid JSON: unexpected '\"y\": 2}'; is a comma or a colon missing")]
    [InlineData("{\n“x”: 1}", "2: not valid JSON: use straight double quotes")]
    [InlineData("# note\n{}", "1: not valid JSON: unexpected '# note'; comments start with //")]
    [InlineData("{\"page\": \"a,\n}", "1: not valid JSON: the line ends too soon; is a quote missing?")]
    [InlineData("{\"items\": [", "1: not valid JSON: the file ends too soon")]
    [InlineData("{\n\"items\": [\n\n", "2: not valid JSON: the file ends too soon")]
    [InlineData("\n", "1: the file is empty")]
    [InlineData("", "1: the file is empty")]
    public void A_mistake_is_reported_with_file_line_and_cause(string text, string message) => Assert.StartsWith(
        $"{_folder.PathTo("page.json")}:{message}",
        Assert.Throws<LayerFileException>(() => Read(Encoding.UTF8.GetBytes(text))).Message);

    [Fact]
    public void Every_mistake_is_reported_in_the_order_of_the_file() => Assert.Equal(
        [
            "1: blnd", "1: z", "2: items[0].font", "2: items[0].template", "2: items[0].scale", "2: items[0].colour",
            "3: items[1]", "4: items[2].items[0].type", "5: items[2].items[1].name", "5: items[2].items[1].size",
            "5: items[2].gap", "6: ttl", "6: panel", "6: items[0].value", "7: name",
        ],
        PlacesOfMistakes("""
            [{"blnd": "or", "z": "top", "items": [
              {"type": "text", "font": "none", "template": "{", "scale": 0, "colour": 1},
              7,
              {"type": "row", "items": [{"type": "txt", "text": ""},
                {"type": "icon", "name": "none", "size": 2}], "gap": -1}]},
             {"ttl": 1, "panel": "top", "items": [{"type": "bar"}]},
             {"name": "page"}]
            """));

    [Theory]
    [InlineData("""{"width":"8","height":1,"data":"AA=="}""", "width")]
    [InlineData("""{"widht":8,"height":1,"data":"AA=="}""", "widht")]
    [InlineData("""{"panel":"top","data":"AA=="}""", "panel")]
    [InlineData("""{"ttl":"soon"}""", "ttl")]
    [InlineData("""{"x":1,"x":2,"x":3}""", "x")]
    [InlineData("""{"items":[{"type":"bar","value":1,"min":200,"max":"300"}]}""", "items[0].max")]
    [InlineData("""{"items":[{"type":"bar","value":1,"min":200,"maxx":300}]}""", "items[0].maxx")]
    [InlineData("""{"items":[{"type":"bar","value":1e999}]}""", "items[0].value")]
    [InlineData("""{"items":[{"type":"text","template":1,"scale":2}]}""", "items[0].template")]
    [InlineData("""{"items":[{"type":"text","txet":"a"}]}""", "items[0].text")]
    [InlineData("""{"items":[{"type":"text","text":"a","font":1}]}""", "items[0].font")]
    [InlineData("""{"items":[{"type":"bitmap","width":0,"height":1,"data":"AA=="}]}""", "items[0].width")]
    [InlineData("""{"items":[{"type":"bitmap","width":1,"height":1,"frames":[1]}]}""", "items[0].frames[0]")]
    [InlineData(
        """{"items":[{"type":"bitmap","width":2,"height":1,"format":"grey","frames":[{"data":"AAA="}]}]}""",
        "items[0].format")]
    public void One_mistake_causes_no_others(string text, string field) =>
        Assert.Equal([$"1: {field}"], PlacesOfMistakes(text));

    [Fact]
    public void A_limit_is_reported_once()
    {
        string codes = string.Join(',', Enumerable.Repeat("""{"type":"qr","text":"a"}""", 9));
        Assert.Equal(["1: items[4].type"], PlacesOfMistakes($$"""{"items":[{{codes}}]}"""));
    }

    [Fact]
    public void The_report_is_bounded()
    {
        byte[] text = Encoding.UTF8.GetBytes($"[{string.Join(',', Enumerable.Repeat(7, 100_000))}]");
        string[] lines = Assert.Throws<LayerFileException>(() => Read(text)).Message.Split('\n');
        Assert.Equal(21, lines.Length);
        Assert.EndsWith("page.json: has more mistakes than these 20", lines[^1]);
    }

    [Fact]
    public void What_is_not_a_file_is_listed_and_refused_at_once()
    {
        Directory.CreateDirectory(_folder.PathTo("a.json"));
        SpecialFiles.MakePipe(_folder.PathTo("b.json"));
        File.CreateSymbolicLink(_folder.PathTo("c.json"), "absent");
        File.CreateSymbolicLink(_folder.PathTo("d.json"), "d.json");
        File.CreateSymbolicLink(_folder.PathTo("e.json"), "b.json");
        Assert.Equal(
            [
                "a.json: is a folder, not a file",
                "b.json: is a pipe, socket or device, not a file",
                "c.json: is a link to a file that does not exist",
                "d.json: cannot be read: too many levels of symbolic links",
                "e.json: is a pipe, socket or device, not a file",
            ],
            LayerFile.PathsIn(_folder.Root).Select(path => Refusal(() => LayerFile.Load(path))));
    }

    [Theory]
    [InlineData("etc", "etc/layers.d")]
    [InlineData("etc/layers.d", "etc/layers.d")]
    [InlineData("etc/layers.d/a.json", "etc/layers.d/a.json")]
    public void What_cannot_be_read_is_called_so(string denied, string named)
    {
        _folder.Write("etc/layers.d/a.json", "{}");
        _folder.WhileDenied(denied, () => Assert.Equal(
            $"{named}: cannot be read: permission denied",
            Refusal(() => LayerFile.Load(LayerFile.PathsIn(_folder.PathTo("etc/layers.d"))[0]))));
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_refused() =>
        Assert.Equal("layers.d: is not a folder", Refusal(() => LayerFile.PathsIn(_folder.Write("layers.d", ""))));

    [Fact]
    public void Fields_that_a_file_cannot_have_are_not_offered()
    {
        string message = Assert.Throws<LayerFileException>(() => Read("""{"colour":1}"""u8)).Message;
        Assert.Contains("dwell", message);
        Assert.DoesNotMatch(" (ttl|transient)", message);
    }

    [Fact]
    public void A_missing_or_huge_file_is_refused()
    {
        string path = _folder.PathTo("page.json");
        LayerFileException missing = Assert.Throws<LayerFileException>(() => LayerFile.Load(path));
        Assert.Equal($"{path}: there is no such file", missing.Message);
        Assert.EndsWith("limit of 4 MiB", Assert.Throws<LayerFileException>(() => Read(new byte[5 << 20])).Message);
    }

    [Fact]
    public void Only_layer_files_are_listed_in_order()
    {
        string[] names = ["b.JSON", "a.json", ".#a.json", "a.json~", "a.json.dpkg-old", "old/d.json", "README"];
        Array.ForEach(names, name => _folder.Write(name, "{}"));
        Assert.Equal(["a.json", "b.JSON"], LayerFile.PathsIn(_folder.Root).Select(Path.GetFileName));
        Assert.Empty(LayerFile.PathsIn(_folder.PathTo("absent")));
    }

    [Fact]
    public void Any_damage_gives_layers_that_draw_or_a_line_for_each_mistake()
    {
        byte[][] samples = [Encoding.Unicode.GetBytes(Sample), .. StockPageTests.Paths.Select(File.ReadAllBytes)];
        int drawn = 0;
        Fuzz.Run(600, random =>
        {
            try
            {
                _stage.Show([.. Read(random.Damage(random.Pick(samples))).Select(entry => entry.Layer)]);
                drawn++;
            }
            catch (LayerFileException failure)
            {
                Assert.All(failure.Message.Split('\n'), line => Assert.Matches(@"^\S+page\.json:\d+: \P{Cc}+$", line));
            }
        });
        Assert.True(drawn > 5);
    }

    private string Refusal(Func<object> read) =>
        Assert.Throws<LayerFileException>(read).Message.Replace($"{_folder.Root}/", "");

    /// <summary>The "line: field" of each mistake.</summary>
    private IEnumerable<string> PlacesOfMistakes(string text) => Refusal(() => Read(Encoding.UTF8.GetBytes(text)))
        .Split('\n').Select(line => string.Join(':', line.Split(':')[1..3]));

    private IReadOnlyList<(string? Panel, Layer Layer)> Read(ReadOnlySpan<byte> bytes)
    {
        string path = _folder.PathTo("page.json");
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
        return LayerFile.Load(path).Read(panel => panel is null or "side" ? _stage.Reader : null);
    }
}
