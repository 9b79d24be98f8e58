using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>The bytes that each interface or disk has moved, and how fast since the reading before.</summary>
internal sealed record Counters(Dictionary<string, Transferred> Bytes, TimeSpan Moment, Counters? Before)
{
    /// <summary>The time that every rate covers.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    public static Probe<Counters> ProbeOf(Func<KernelFiles, Dictionary<string, Transferred>> read) =>
        new(Period, (machine, before) => new Counters(read(machine.Files), machine.Time.Now(), before?.Alone()))
        {
            NeedsBaseline = true,
        };

    /// <summary>Bytes a second.</summary>
    /// <param name="unknown">The reason to give if there is no such counter.</param>
    public Value RateOf(string name, bool outward, string unknown)
    {
        if (!Bytes.TryGetValue(name, out Transferred now))
        {
            return Value.Missing(unknown);
        }

        if (Before is null || Moment <= Before.Moment || !Before.Bytes.TryGetValue(name, out Transferred then))
        {
            return Value.Missing("it has only just appeared");
        }

        double? bytes = outward ? now.Out - then.Out : now.In - then.In;
        return bytes >= 0
            ? Value.Of(bytes / (Moment - Before.Moment).TotalSeconds, NumberFormat.Bytes)
            : Value.Missing("its counter has started again");
    }

    private Counters Alone() => this with { Before = null };
}

internal readonly record struct Transferred(double? In, double? Out);
