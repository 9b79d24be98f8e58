using Oledd.Graphics;

namespace Oledd.Layers.Values;

/// <summary>What each interface has received and sent, and how fast since the reading before.</summary>
internal sealed class Traffic
{
    private readonly Dictionary<string, (double? Received, double? Sent)> _bytes = [];
    private readonly TimeSpan _moment;
    private readonly (Dictionary<string, (double? Received, double? Sent)> Bytes, TimeSpan Moment)? _before;

    public Traffic(KernelFiles files, TimeProvider time, Traffic? before)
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

        _moment = time.Now();
        _before = before is null ? null : (before._bytes, before._moment);
    }

    /// <summary>Bytes a second; null at the first reading, and when a counter has started again.</summary>
    public double? RateOf(string? name, bool sent)
    {
        if (name is null || _before is not { } before || _moment <= before.Moment)
        {
            return null;
        }

        double? bytes = sent
            ? _bytes.GetValueOrDefault(name).Sent - before.Bytes.GetValueOrDefault(name).Sent
            : _bytes.GetValueOrDefault(name).Received - before.Bytes.GetValueOrDefault(name).Received;
        return bytes >= 0 ? bytes / (_moment - before.Moment).TotalSeconds : null;
    }
}
