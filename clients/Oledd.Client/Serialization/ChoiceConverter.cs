using System.Text.Json;
using System.Text.Json.Serialization;

namespace Oledd.Client.Serialization;

/// <summary>Writes an enum's members as the manual spells them.</summary>
internal sealed class ChoiceConverter<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.KebabCaseLower)
    where T : struct, Enum;
