using Oledd.Values.Formats;

namespace Oledd.Values.Hardware;

/// <summary>How busy all processors were since the last reading; at first, since boot.</summary>
internal sealed class Processor
{
    private double _busy;
    private double _total;
    private double? _percent;

    /// <summary>In hertz, of the fastest core.</summary>
    public static Value ReadFrequency(KernelFiles files)
    {
        double? kilohertz = files.List("sys/devices/system/cpu/cpufreq")
            .Max(policy => KernelFiles.Number(files.Read($"{policy}/scaling_cur_freq")));
        return kilohertz is null
            ? Value.Missing("the kernel does not control the processor's frequency")
            : Value.Of(kilohertz * 1000, new NumberFormat(Unit.Si));
    }

    public double? ReadPercent(KernelFiles files)
    {
        // cpu user nice system idle iowait irq softirq steal; the guest times after these are part of user and nice.
        ReadOnlySpan<char> stat = files.Read("proc/stat", enough: 256);
        (double busy, double total) = (0, 0);
        for (int column = 1; column <= 8; column++)
        {
            double ticks = KernelFiles.Number(stat, column) ?? 0;
            total += ticks;
            busy += column is 4 or 5 ? 0 : ticks;
        }

        if (total != _total)
        {
            _percent = total > _total ? Math.Clamp(100 * (busy - _busy) / (total - _total), 0, 100) : null;
            (_busy, _total) = (busy, total);
        }

        return _percent;
    }
}
