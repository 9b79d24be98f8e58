namespace Oledd.Control.CommandLine;

/// <summary>An option's yes or no. For a bool, the parser would take no word but true and false, or none.</summary>
internal readonly record struct Answer(bool IsYes)
{
    public static Answer? Parse(string text) => text.ToLowerInvariant() switch
    {
        "yes" or "true" or "on" or "1" => new Answer(true),
        "no" or "false" or "off" or "0" => new Answer(false),
        _ => null,
    };
}
