using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>How busy and how fast the processor is.</summary>
internal static class ProcessorValues
{
    private static readonly Probe<Ticks> Activity = new(Counters.Period, ReadTicks);
    private static readonly Probe<Value> Frequency = new(TimeSpan.FromSeconds(2), ReadFrequency);

    public static readonly ValueSource Source = new("processor",
    [
        new("cpu", "percent busy, of all cores", query => Value.Of(query.Latest(Activity).Percent)) { IsRate = true },
        new("cpu.frequency", "hertz of the fastest core: `{cpu.frequency}Hz` gives `1.5GHz`",
            query => query.Latest(Frequency)),
    ]);

    private static Ticks ReadTicks(Machine machine, Ticks before)
    {
        // cpu user nice system idle iowait irq softirq steal; the guest times after these are part of user and nice.
        ReadOnlySpan<char> stat = machine.Files.Read("proc/stat", enough: 256);
        (double busy, double total) = (0, 0);
        for (int column = 1; column <= 8; column++)
        {
            double ticks = KernelFiles.Number(stat, column) ?? 0;
            total += ticks;
            busy += column is 4 or 5 ? 0 : ticks;
        }

        double passed = total - before.Total;
        double? percent = passed > 0 ? Math.Clamp(100 * (busy - before.Busy) / passed, 0, 100) : null;
        return passed == 0 ? before : new Ticks(busy, total, percent);
    }

    private static Value ReadFrequency(Machine machine)
    {
        double? kilohertz = machine.Files.List("sys/devices/system/cpu/cpufreq")
            .Max(policy => machine.Files.ReadNumber($"{policy}/scaling_cur_freq"));
        return Value.Of(kilohertz * 1000, "the kernel does not control the processor's frequency", new(Unit.Si));
    }

    /// <param name="Percent">How busy all cores were since the reading before; at first, since boot.</param>
    private readonly record struct Ticks(double Busy, double Total, double? Percent);
}
