using System.Text.Json.Serialization;

namespace Oledd.Protocol;

/// <summary>Reads and writes the protocol's results and events without reflection.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ChangeResult))]
[JsonSerializable(typeof(LayerList))]
[JsonSerializable(typeof(ValueList))]
[JsonSerializable(typeof(ValueReading))]
[JsonSerializable(typeof(ReadingList))]
[JsonSerializable(typeof(PageList))]
[JsonSerializable(typeof(NotificationList))]
[JsonSerializable(typeof(BrightnessResult))]
[JsonSerializable(typeof(Screenshot))]
[JsonSerializable(typeof(PanelStatus))]
[JsonSerializable(typeof(WearReport))]
[JsonSerializable(typeof(PanelEvent))]
public sealed partial class ProtocolJson : JsonSerializerContext;
