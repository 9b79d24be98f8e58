namespace Oledd.Base.Ini;

/// <summary>The configuration cannot be used. The message has a line for each mistake.</summary>
public sealed class ConfigurationException(IEnumerable<string> mistakes) : Exception(string.Join('\n', mistakes));
