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
        string[] names = ["b.JSON", "a.json", ".#a.json", "a.json~", "a.json.dpkg-old", "c.json/d.json", "README"];
        Array.ForEach(names, name => _folder.Write(name, "{}"));
        Assert.Equal(["a.json", "b.JSON"], LayerFile.PathsIn(_folder.Root).Select(Path.GetFileName));
        Assert.Empty(LayerFile.PathsIn(_folder.PathTo("absent")));
    }

    [Fact]
    public void Any_damage_gives_layers_that_draw_or_a_message_of_one_line()
    {
        byte[][] samples = [Encoding.Unicode.GetBytes(Sample), .. DefaultPageTests.Paths.Select(File.ReadAllBytes)];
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
                Assert.Matches(@"^\S+page\.json:\d+: \P{Cc}+$", failure.Message);
            }
        });
        Assert.True(drawn > 5);
    }

    private IReadOnlyList<(string? Panel, Layer Layer)> Read(ReadOnlySpan<byte> bytes)
    {
        string path = _folder.PathTo("page.json");
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
        return LayerFile.Load(path).Read(panel => panel is null or "side" ? _stage.Reader : null);
    }
}
