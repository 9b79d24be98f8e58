using System.Text.Json;
using Oledd.Graphics.Pixels;

namespace Oledd.Layers;

public static class LayerWriter
{
    /// <summary>Writes a layer as an object that <see cref="LayerReader.Set"/> reads back.</summary>
    public static void Write(Utf8JsonWriter json, Layer layer)
    {
        json.WriteStartObject();
        json.WriteString("name", layer.Name);
        json.WriteNumber("x", layer.X);
        json.WriteNumber("y", layer.Y);
        WriteSize(json, "width", layer.Width);
        WriteSize(json, "height", layer.Height);
        json.WriteNumber("z", layer.Z);
        json.WriteString("blend", layer.Blend.Spelling());
        json.WriteNumber("ink", layer.Ink);
        json.WriteBoolean("visible", layer.Visible);
        WriteText(json, "page", layer.Page);
        WriteDuration(json, "dwell", layer.Dwell);
        WriteDuration(json, "ttl", layer.Ttl);
        if (layer.Transient)
        {
            json.WriteBoolean("transient", true);
        }

        WriteRaw(json, "when", layer.When?.Json);
        WriteRaw(json, "unless", layer.Unless?.Json);
        WriteText(json, "repeat", layer.Repeat?.Name);
        WriteText(json, "front", layer.Front?.Spelling());
        WriteRaw(json, "stay-when", layer.StayWhen?.Json);
        WriteText(json, "activity", layer.Activity is { } names ? string.Join(',', names) : null);
        if (layer.Wake)
        {
            json.WriteBoolean("wake", true);
        }

        if (layer.Framebuffer is not null)
        {
            RawFormat format = layer.Framebuffer.Format.Raw;
            WriteText(json, "format", format == RawFormat.Mono ? null : format.Spelling());
            json.WriteBase64String("data", layer.Framebuffer.Data);
        }

        if (layer.ItemCount > 0)
        {
            WriteRaw(json, "items", layer.Items.Json ?? throw new ArgumentException("It has no JSON.", nameof(layer)));
        }

        json.WriteEndObject();
    }

    private static void WriteText(Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    private static void WriteRaw(Utf8JsonWriter json, string name, byte[]? utf8)
    {
        if (utf8 is not null)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(utf8, skipInputValidation: true);
        }
    }

    private static void WriteSize(Utf8JsonWriter json, string name, int? size)
    {
        if (size is not null)
        {
            json.WriteNumber(name, size.Value);
        }
    }

    private static void WriteDuration(Utf8JsonWriter json, string name, TimeSpan? duration)
    {
        if (duration == Moment.Never)
        {
            json.WriteString(name, "never");
        }
        else if (duration is not null)
        {
            json.WriteNumber(name, duration.Value.TotalSeconds);
        }
    }
}
