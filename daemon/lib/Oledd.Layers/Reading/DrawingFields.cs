using System.Text.Json;
using Oledd.Graphics.Pixels;

namespace Oledd.Layers.Reading;

/// <summary>The kinds of field that layers and items share.</summary>
internal static class DrawingFields
{
    public static int? Offset(this Fields fields, string name) =>
        fields.Whole(name, -LayerLimits.Offset, LayerLimits.Offset);

    public static int? Size(this Fields fields, string name)
    {
        if (fields.Raw(name) is { ValueKind: JsonValueKind.Number } && fields.Number(name) > LayerLimits.Size)
        {
            fields.Report(fields.OverLimit(name, $"is over the limit on a size, {LayerLimits.Size} pixels"));
            return null;
        }

        return fields.Whole(name, 1, LayerLimits.Size);
    }

    public static int Scale(this Fields fields) => fields.Whole("scale", 1, LayerLimits.Scale) ?? 1;

    public static int? Ink(this Fields fields) => fields.Whole("ink", 0, Bitmap.FullLevel);

    public static RawFormat Format(this Fields fields) => fields.Choice<RawFormat>("format") ?? RawFormat.Mono;

    /// <summary>The picture in the field "data".</summary>
    /// <param name="owner">The layer or item that gives the format and the size.</param>
    public static Bitmap? Pixels(this Fields fields, Fields owner, int width, int height, PixelFormat panelFormat)
    {
        RawFormat format = owner.Format();
        if (fields.Bytes("data") is not { } data)
        {
            return null;
        }

        int expected = RawPixels.ByteCount(format, width, height);
        if (data.Length == expected)
        {
            return RawPixels.Decode(format, data, width, height, panelFormat);
        }

        string reason = format == RawFormat.Pages
            ? $"{expected / width} pages of {width} bytes"
            : $"{height} rows of {expected / height} bytes";
        string picture = $"{width}x{height} in {format.Spelling()}";
        string cause = $"has {data.Length} bytes, but {picture} takes {expected}: {reason}";
        fields.Report(fields.Conflict(
            "data", cause, Array.ConvertAll(["format", "width", "height", "panel"], owner.PathTo)));
        return new Bitmap(width, height);
    }
}
