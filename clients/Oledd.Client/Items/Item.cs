using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>Something that the daemon draws on a layer. What is left null has the default in docs/pages.md.</summary>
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

    /// <summary>The sizes of layer in which it is there at all.</summary>
    public SizeRange? When { get; init; }

    /// <summary>The sizes of layer in which it is left out.</summary>
    public SizeRange? Unless { get; init; }

    private protected abstract string Kind { get; }

    internal JsonObject ToJson() => Wire.Object([("type", Kind), .. Placement(), .. Fields()]);

    private protected abstract (string, JsonNode?)[] Fields();

    private (string, JsonNode?)[] Placement() =>
    [
        ("x", X),
        ("y", Y),
        ("width", Width),
        ("height", Height),
        ("grow", Grow),
        ("align", Wire.Choice(Align)),
        ("valign", Wire.Choice(Valign)),
        ("blend", Wire.Choice(Blend)),
        ("when", When?.ToJson()),
        ("unless", Unless?.ToJson()),
    ];
}
