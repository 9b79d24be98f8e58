using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class LayerReaderTests
{
    private const string Everything = """
        {"x":1,"y":-1,"width":3,"height":2,"z":-5,"blend":"xor","visible":false,"page":"p","dwell":"never",
         "ttl":"1500ms","transient":true,"data":"oEA=",
         "items":[{"type":"row","items":[{"type":"text","text":"é\"<"}]}]}
        """;

    private readonly Stage _stage = new(4, 3);

    [Fact]
    public void A_field_left_out_is_kept_and_null_resets_it()
    {
        Layer layer = _stage.Set(Everything);
        Assert.Equal(new Rect(1, -1, 3, 2), layer.Area(4, 3));
        Assert.Equal((-5, Blend.Xor, false, "p"), (layer.Z, layer.Blend, layer.Visible, layer.Page));
        Assert.Equal(2, layer.ItemCount);
        Assert.Equal((Moment.Never, TimeSpan.FromSeconds(1.5), true), (layer.Dwell, layer.Ttl, layer.Transient));
        Assert.Equal(layer, _stage.Set("{}", layer));

        IEnumerable<string> nulls = Stage.Parse(Everything).Json.EnumerateObject()
            .Select(field => $"\"{field.Name}\":null");
        Assert.Equal(new Layer("test"), _stage.Set($"{{{string.Join(',', nulls)}}}", layer));
    }

    [Fact]
    public void A_written_layer_reads_back_the_same()
    {
        Layer layer = _stage.Set(Everything);
        Layer restored = _stage.Restore(layer);
        Assert.Equal(layer with { Items = restored.Items, Framebuffer = restored.Framebuffer }, restored);
        Assert.Equal("#.#\n.#.", restored.Framebuffer!.ToRows());
        Assert.Equal(layer.Items.Json, restored.Items.Json);
    }

    [Fact]
    public void Resizing_keeps_the_overlap()
    {
        Layer resized = _stage.Set("""{"width":2,"height":3}""", _stage.Set(Everything));
        Assert.Equal("#.\n.#\n..", resized.Framebuffer!.ToRows());
    }

    [Fact]
    public void Drawing_a_rectangle_makes_a_new_framebuffer()
    {
        Layer whole = _stage.Reader.Draw(new Layer("a"), Stage.Parse("""{"data":"////"}"""));
        Fields rectangle = Stage.Parse("""{"x":1,"y":1,"width":2,"format":"pages","data":"AQA="}""");
        Layer part = _stage.Reader.Draw(whole, rectangle);
        Assert.Equal("####\n####\n####", whole.Framebuffer!.ToRows());
        Assert.Equal("####\n##.#\n#..#", part.Framebuffer!.ToRows());
    }

    [Theory]
    [InlineData("""{"data":"AAAAAA=="}""", "data: has 4 bytes, but 4x3 in mono takes 3: 3 rows of 1 bytes")]
    [InlineData("""{"data":"","format":"pages"}""", "data: has 0 bytes, but 4x3 in pages takes 4: 1 pages of 4 bytes")]
    [InlineData("""{"x":2,"width":3}""", "width: 3 from 2 on is outside the layer's 4 pixels")]
    [InlineData("""{"y":3}""", "y: must be a whole number from 0 to 2, not 3")]
    [InlineData("{}", "data: is required")]
    public void A_wrong_drawing_is_explained(string json, string message) => Assert.Equal(
        message,
        Assert.Throws<FieldException>(() => _stage.Reader.Draw(new Layer("a"), Stage.Parse(json))).Message);

    [Theory]
    [InlineData("""{"type":"text","text":"","algin":1}""", "algin: unknown field 'algin'; did you mean 'align'?")]
    [InlineData("""{"type":"text","tempalte":""}""", "template: is required; is 'tempalte' a misspelling?")]
    [InlineData("""{"type":"text","text":"","template":""}""", "template: cannot go with text")]
    [InlineData("""{"type":"text","template":"{cpu(1)}"}""", "template: 'cpu' takes nothing in parentheses")]
    [InlineData("""{"type":"text","text":"","font":"6x1O"}""", "font: there is no font '6x1O'; did you mean '6x10'?")]
    [InlineData("""{"type":"text","text":"","font":"/etc/passwd"}""", "font: there is no font '/etc/passwd'; 'oled")]
    [InlineData("""{"type":"text","message":""}""", "text: is required; got only 'type', 'message'")]
    [InlineData(
        """{"type":"text","template":"{disk:/home}"}""",
        "template: at character 1: to say which one, write {disk(/home)}")]
    [InlineData("""{"type":"text","template":"{cpu:all}"}""", "template: at character 1: a format is")]
    [InlineData("""{"type":"txt"}""", "type: must be text, bitmap, icon")]
    [InlineData("""{"type":"icon","name":"netwrok"}""", "name: there is no icon 'netwrok'; did you mean 'network'?")]
    [InlineData("""{"type":"bar","value":"50"}""", "value: is a number in quotes")]
    [InlineData("""{"type":"bar","value":1,"min":100}""", "min: min must be less than max")]
    [InlineData("""{"type":"bar","value":1,"grow":1}""", "grow: has a meaning only inside a row or column")]
    [InlineData("""{"type":"row","items":[{"type":"line","x":1}]}""", "items[0].x: is set by the row or column")]
    [InlineData("""{"type":"line","when":{"minwidth":1}}""", "when.minwidth: unknown field 'minwidth'; did you mean")]
    public void A_wrong_item_is_explained(string item, string message) =>
        Assert.StartsWith($"items[0].{message}", Assert.Throws<FieldException>(() => _stage.Items(item)).Message);

    [Fact]
    public void Each_limit_holds_and_is_named()
    {
        string text = $$"""{"type":"text","text":"{{new string('x', LayerLimits.TextLength)}}"}""";
        string frame = $$"""{"data":"{{Convert.ToBase64String(new byte[128 * 1024])}}"}""";
        AssertLimit(256, "256 items", count =>
            $$"""{"type":"row","items":[{{Repeat("""{"type":"line"}""", count - 1)}}]}""");
        AssertLimit(6, "nesting", count => string.Concat(Enumerable.Repeat("""{"type":"row","items":[""", count)
            .Concat(Enumerable.Repeat("]}", count))));
        AssertLimit(8, "32768 characters", count => Repeat(text, count));
        AssertLimit(4, "32768 characters", count => Repeat(text.Replace("}", ""","font":["5x7","4x6"]}"""), count));
        AssertLimit(128, "32768 characters", count => Repeat("""{"type":"text","template":"{a}"}""", count));
        AssertLimit(16, "16 graphs", count => Repeat("""{"type":"graph","value":"a"}""", count));
        AssertLimit(4, "4 QR codes", count => Repeat("""{"type":"qr","text":"a"}""", count));
        AssertLimit(271, "QR code is 271", count => $$"""{"type":"qr","text":"{{new string('x', count)}}"}""");
        AssertLimit(1024, "1024 pixels", count => $$"""{"type":"line","width":{{count}}}""");
        AssertLimit(8, "bytes of bitmaps", count =>
            $$"""{"type":"bitmap","width":1024,"height":1024,"frames":[{{Repeat(frame, count)}}]}""");
    }

    [Fact]
    public void Bytes_count_pixels_and_their_json()
    {
        string frame = $$"""{"data":"{{Convert.ToBase64String(new byte[1024])}}"}""";
        Layer layer = _stage.Items($$"""{"type":"bitmap","width":128,"height":64,"frames":[{{Repeat(frame, 100)}}]}""");
        Assert.InRange(layer.Bytes, 100 * (1024 + frame.Length), 120 * (1024 + frame.Length));
    }

    private static string Repeat(string json, int count) => string.Join(',', Enumerable.Repeat(json, count));

    private void AssertLimit(int limit, string name, Func<int, string> items)
    {
        _stage.Items(items(limit));
        FieldException failure = Assert.Throws<FieldException>(() => _stage.Items(items(limit + 1)));
        Assert.True(failure.IsOverLimit);
        Assert.Contains(name, failure.Message);
    }
}
