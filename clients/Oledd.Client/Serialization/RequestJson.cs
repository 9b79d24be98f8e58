using System.Text.Json.Serialization;

namespace Oledd.Client.Serialization;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.KebabCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters =
    [
        typeof(DurationConverter),
        typeof(ChoiceConverter<Align>),
        typeof(ChoiceConverter<BlendMode>),
        typeof(ChoiceConverter<Justify>),
        typeof(ChoiceConverter<Overflow>),
        typeof(ChoiceConverter<Urgency>),
        typeof(ChoiceConverter<VerticalAlign>),
    ])]
[JsonSerializable(typeof(LayerFields))]
[JsonSerializable(typeof(Notification))]
internal sealed partial class RequestJson : JsonSerializerContext;
