namespace Oledd.Panels.Settings;

/// <summary>The configuration key at fault, and what would be possible instead.</summary>
public sealed record SettingProblem(string Key, string Message);
