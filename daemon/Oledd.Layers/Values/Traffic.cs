namespace Oledd.Layers.Values;

/// <summary>What each interface has received and sent, and how fast since the reading before.</summary>
internal sealed class Traffic
{
    private readonly Dictionary<string, (double? Received, double? Sent)> _bytes = [];
    private readonly TimeSpan _moment;
    private Traffic? _before;

    public Traffic(KernelFiles files, TimeSpan now, Traffic? before)
    {
        foreach (ReadOnlySpan<char> line in files.Read("proc/net/dev").EnumerateLines())
        {
            if (line.LastIndexOf(':') is > 0 and int colon)
            {
                ReadOnlySpan<char> counters = line[(colon + 1)..];
                string name = line[..colon].Trim().ToString();
                _bytes[name] = (KernelFiles.Number(counters, 0), KernelFiles.Number(counters, 8));
            }
        }

        (_moment, _before) = (now, before);
        before?._before = null;
    }

    /// <summary>Bytes a second; null at the first reading, and when a counter has started again.</summary>
    public double? RateOf(string? name, bool sent)
    {
        if (name is null || _before is null || _moment <= _before._moment)
        {
            return null;
        }

        double? bytes = CounterOf(name, sent) - _before.CounterOf(name, sent);
        return bytes >= 0 ? bytes / (_moment - _before._moment).TotalSeconds : null;
    }

    private double? CounterOf(string name, bool sent) =>
        sent ? _bytes.GetValueOrDefault(name).Sent : _bytes.GetValueOrDefault(name).Received;
}
