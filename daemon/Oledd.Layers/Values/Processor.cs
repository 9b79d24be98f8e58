namespace Oledd.Layers.Values;

/// <summary>How busy all processors were since the last reading; at first, since boot.</summary>
internal sealed class Processor
{
    private double _busy;
    private double _total;
    private double? _percent;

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
