namespace Oledd.Daemon.Configuration;

/// <summary>The configuration cannot be used. The message has a line for each mistake.</summary>
internal sealed class ConfigurationException(IEnumerable<string> mistakes) : Exception(string.Join('\n', mistakes));
