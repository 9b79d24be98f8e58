namespace Oledd.Values.Formats;

/// <summary>How templates write temperatures, times and dates.</summary>
public sealed record Locale(TemperatureUnit TemperatureUnit, bool HasTwelveHours, Language Language)
{
    public static Locale Default { get; } = new(TemperatureUnit.Celsius, HasTwelveHours: false, Language.English);

    /// <summary>Whether "12h" or "24h" asks for twelve hours, or null for any other text.</summary>
    public static bool? ParseTimeFormat(string text) => text.ToLowerInvariant() switch
    {
        "12h" or "12" => true,
        "24h" or "24" => false,
        _ => null,
    };
}

public enum TemperatureUnit
{
    Celsius,
    Fahrenheit,
}
