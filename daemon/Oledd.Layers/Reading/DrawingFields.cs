using System.Text.Json;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Layers.Reading;

/// <summary>The kinds of field that layers and items share.</summary>
internal static class DrawingFields
{
    public static int? Offset(this Fields fields, string name) =>
        fields.Whole(name, -LayerLimits.Offset, LayerLimits.Offset);

    public static int? Size(this Fields fields, string name) =>
        fields.Raw(name) is { ValueKind: JsonValueKind.Number } && fields.Number(name) > LayerLimits.Size
            ? throw fields.OverLimit(name, $"is over the limit on a size, {LayerLimits.Size} pixels")
            : fields.Whole(name, 1, LayerLimits.Size);

    public static int Scale(this Fields fields) => fields.Whole("scale", 1, LayerLimits.Scale) ?? 1;

    public static PixelFormat Format(this Fields fields) => fields.Choice<PixelFormat>("format") ?? PixelFormat.Mono;

    /// <summary>The picture in the field "data".</summary>
    public static Bitmap? Pixels(this Fields fields, PixelFormat format, int width, int height)
    {
        if (fields.Bytes("data") is not { } data)
        {
            return null;
        }

        int expected = RawPixels.ByteCount(format, width, height);
        if (data.Length == expected)
        {
            return RawPixels.Decode(format, data, width, height);
        }

        string reason = format == PixelFormat.Pages
            ? $"{expected / width} pages of {width} bytes"
            : $"{height} rows of {expected / height} bytes";
        string picture = $"{width}x{height} in {format.Spelling()}";
        throw fields.Error("data", $"has {data.Length} bytes, but {picture} takes {expected}: {reason}");
    }
}
