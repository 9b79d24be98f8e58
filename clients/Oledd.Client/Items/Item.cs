using System.Text.Json.Serialization;

namespace Oledd.Client;

/// <summary>Something that the daemon draws on a layer. What is left null has the default in docs/pages.md.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(TextItem), "text")]
[JsonDerivedType(typeof(BitmapItem), "bitmap")]
[JsonDerivedType(typeof(IconItem), "icon")]
[JsonDerivedType(typeof(BarItem), "bar")]
[JsonDerivedType(typeof(GraphItem), "graph")]
[JsonDerivedType(typeof(LineItem), "line")]
[JsonDerivedType(typeof(RectangleItem), "rectangle")]
[JsonDerivedType(typeof(CircleItem), "circle")]
[JsonDerivedType(typeof(QrItem), "qr")]
[JsonDerivedType(typeof(RowItem), "row")]
[JsonDerivedType(typeof(ColumnItem), "column")]
public abstract record Item
{
    /// <summary>Its left edge, outside a row or column.</summary>
    public int? X { get; init; }

    /// <summary>Its top edge, outside a row or column.</summary>
    public int? Y { get; init; }

    /// <summary>The width of its room.</summary>
    public int? Width { get; init; }

    /// <summary>The height of its room.</summary>
    public int? Height { get; init; }

    /// <summary>Inside a row or column, its share of the spare room.</summary>
    public int? Grow { get; init; }

    /// <summary>Where it stands across its room.</summary>
    public Align? Align { get; init; }

    /// <summary>Where it stands down its room.</summary>
    public VerticalAlign? Valign { get; init; }

    /// <summary>What it does to the pixels under it.</summary>
    public BlendMode? Blend { get; init; }

    /// <summary>The sizes for which it is there at all.</summary>
    public SizeRange? When { get; init; }
}
