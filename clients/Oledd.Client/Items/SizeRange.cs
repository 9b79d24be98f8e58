using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>Bounds on a size, so that one page can differ from panel to panel. One left null is no bound.</summary>
/// <param name="MinWidth">The least width.</param>
/// <param name="MaxWidth">The greatest width.</param>
/// <param name="MinHeight">The least height.</param>
/// <param name="MaxHeight">The greatest height.</param>
public sealed record SizeRange(
    int? MinWidth = null, int? MaxWidth = null, int? MinHeight = null, int? MaxHeight = null)
{
    internal JsonObject ToJson() => Wire.Object(
        ("min-width", MinWidth), ("max-width", MaxWidth), ("min-height", MinHeight), ("max-height", MaxHeight));
}
