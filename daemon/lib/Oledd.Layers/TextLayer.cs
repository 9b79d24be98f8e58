using System.Buffers;
using System.Text.Json;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers.Items;
using Oledd.Layers.Reading;

namespace Oledd.Layers;

public static class TextLayer
{
    /// <summary>A whole-panel layer with one centred, wrapped text.</summary>
    public static Layer Create(string name, string text, FontLibrary fonts)
    {
        // Going through JSON gives a layer that can be saved like any other.
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteStartArray("items");
            json.WriteStartObject();
            json.WriteString("type", "text");
            json.WriteString("text", text.AsSpan(0, Math.Min(text.Length, LayerLimits.TextLength)));
            json.WriteString("align", "center");
            json.WriteString("valign", "middle");
            json.WriteEndObject();
            json.WriteEndArray();
            json.WriteEndObject();
        }

        using var document = JsonDocument.Parse(buffer.WrittenMemory);
        var fields = new Fields(document.RootElement);
        return new Layer(name) { Items = ItemReader.ReadList(fields, fonts, PixelFormat.Mono) };
    }
}
