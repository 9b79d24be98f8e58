namespace Oledd.Base.Ini;

/// <summary>Collects everything wrong with a configuration, so that one run reports it all.</summary>
public sealed class Mistakes
{
    // A file that is no configuration at all has a mistake on every line.
    private const int MostReported = 20;

    private readonly List<string> _lines = [];

    public int Count => _lines.Count;

    /// <param name="place">"file:line", or the flag.</param>
    public void Add(string place, string message) => _lines.Add($"{place}: {message}");

    public void ThrowIfAny()
    {
        if (_lines.Count > MostReported)
        {
            throw new ConfigurationException([.. _lines.Take(MostReported), $"and {_lines.Count - MostReported} more"]);
        }

        if (_lines.Count > 0)
        {
            throw new ConfigurationException(_lines);
        }
    }
}

/// <summary>The configuration cannot be used. The message has a line for each mistake.</summary>
public sealed class ConfigurationException(IEnumerable<string> mistakes) : Exception(string.Join('\n', mistakes));
