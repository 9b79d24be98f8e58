using System.Text.Json.Serialization;

namespace Oledd.Client;

/// <summary>Something that the daemon draws on a layer. What is left null has the default in docs/pages.md.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(TextItem), "text")]
[JsonDerivedType(typeof(BitmapItem), "bitmap")]
public abstract record Item
{
    /// <summary>Its left edge.</summary>
    public int? X { get; init; }

    /// <summary>Its top edge.</summary>
    public int? Y { get; init; }

    /// <summary>Its width.</summary>
    public int? Width { get; init; }

    /// <summary>Its height.</summary>
    public int? Height { get; init; }
}
