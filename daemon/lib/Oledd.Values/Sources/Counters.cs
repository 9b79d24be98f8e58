using Oledd.Base;
using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>The bytes that each interface or disk has moved, and how fast since the reading before.</summary>
internal sealed class Counters
{
    /// <summary>The time that every rate covers.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, Transferred> _bytes;
    private readonly TimeSpan _moment;
    private readonly (Dictionary<string, Transferred> Bytes, TimeSpan Moment)? _before;

    private Counters(Dictionary<string, Transferred> bytes, TimeSpan moment, Counters? before)
    {
        (_bytes, _moment) = (bytes, moment);
        _before = before is null ? null : (before._bytes, before._moment);
    }

    public static Probe<Counters> ProbeOf(Func<KernelFiles, Dictionary<string, Transferred>> read) =>
        new(Period, (machine, before) => new Counters(read(machine.Files), machine.Time.Now(), before))
        {
            NeedsBaseline = true,
        };

    /// <summary>Bytes a second.</summary>
    /// <param name="unknown">The reason to give if there is no such counter.</param>
    public Value RateOf(string name, bool outward, string unknown)
    {
        if (!_bytes.TryGetValue(name, out Transferred now))
        {
            return Value.Missing(unknown);
        }

        if (_before is not { } before || _moment <= before.Moment || !before.Bytes.TryGetValue(name, out var then))
        {
            return Value.Missing("it has only just appeared");
        }

        double? bytes = outward ? now.Out - then.Out : now.In - then.In;
        return bytes >= 0
            ? Value.Of(bytes / (_moment - before.Moment).TotalSeconds, NumberFormat.Bytes)
            : Value.Missing("its counter has started again");
    }
}

internal readonly record struct Transferred(double? In, double? Out);
