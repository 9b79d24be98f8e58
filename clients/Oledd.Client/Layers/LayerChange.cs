using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>One step of a <see cref="OleddClient.CommitAsync"/>. It can be used any number of times.</summary>
public sealed class LayerChange
{
    private readonly JsonObject _parameters;

    private LayerChange(string method, JsonObject parameters)
    {
        Method = method;
        _parameters = parameters;
    }

    internal string Method { get; }

    /// <summary>Creates or updates a layer. Fields left null keep their value.</summary>
    public static LayerChange Set(string name, LayerFields fields) => new("layer.set", fields.ToJson(name));

    /// <summary>Writes a layer's framebuffer, or an area of it. Creates a whole-panel layer if there is none.</summary>
    public static LayerChange Draw(
        string name, ReadOnlySpan<byte> pixels, PixelLayout layout = PixelLayout.Mono, PixelArea? area = null)
    {
        JsonObject parameters = Wire.Object(
            ("name", name), ("format", Wire.Choice(layout)), ("data", Convert.ToBase64String(pixels)),
            ("x", area?.X), ("y", area?.Y), ("width", area?.Width), ("height", area?.Height));
        return new LayerChange("layer.draw", parameters);
    }

    /// <summary>Removes a layer.</summary>
    public static LayerChange Remove(string name) => new("layer.remove", new JsonObject { ["name"] = name });

    /// <summary>
    /// Removes this user's layers, except those from files. With <c>all</c>, root removes every layer.
    /// </summary>
    public static LayerChange Clear(bool all = false) => new("layer.clear", new JsonObject { ["all"] = all });

    internal JsonObject Parameters() => _parameters.DeepClone().AsObject();
}

/// <summary>A rectangle of a layer's framebuffer.</summary>
/// <param name="X">Its left edge, from the layer's.</param>
/// <param name="Y">Its top edge, from the layer's.</param>
/// <param name="Width">Its width.</param>
/// <param name="Height">Its height.</param>
public readonly record struct PixelArea(int X, int Y, int Width, int Height);
