using System.Text.Json.Nodes;

namespace Oledd.Client.Restoring;

/// <summary>A <c>layer.draw</c>, and the size that its layer had then.</summary>
internal sealed record JournalEntry(JsonObject Parameters, (int? Width, int? Height) LayerSize)
{
    /// <summary>Null for the whole layer.</summary>
    public PixelArea? Area => Parameters["width"] is { } width
        ? new PixelArea((int)Parameters["x"]!, (int)Parameters["y"]!, (int)width, (int)Parameters["height"]!)
        : null;
}
