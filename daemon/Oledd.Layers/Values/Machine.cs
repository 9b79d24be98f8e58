namespace Oledd.Layers.Values;

/// <summary>The sources of the built-in values. None is read before it is asked for.</summary>
internal sealed class Machine
{
    public static readonly TimeSpan Often = TimeSpan.FromSeconds(2);
    public static readonly TimeSpan Seldom = TimeSpan.FromSeconds(10);

    public Machine(TimeProvider time, Func<List<InterfaceAddress>> addresses, Func<string, Usage?> measureDisk)
    {
        Traffic? traffic = null;
        Traffic = new(Often, files => traffic = new Traffic(files, time, traffic)) { NeedsBaseline = true };

        // Listing addresses waits for a kernel lock that network drivers may hold for seconds.
        Network = new(Seldom, files => new Network(files, addresses())) { MayBlock = true };
        Disks = new Disks(measureDisk);
    }

    public Source<string> Hostname { get; } =
        new(Seldom, files => files.Read("proc/sys/kernel/hostname").ToString().Split('.')[0]);

    public Source<double?> Uptime { get; } = new(Seldom, files => KernelFiles.Number(files.Read("proc/uptime")));

    public Source<double?> Cpu { get; } = new(Often, new Processor().ReadPercent);

    public Source<(double? One, double? Five, double? Fifteen)> Load { get; } = new(Often, ReadLoad);

    public Source<Usage?> Memory { get; } = new(Often, ReadMemory);

    public Source<Network> Network { get; }

    public Source<Traffic> Traffic { get; }

    public Thermometers Thermometers { get; } = new();

    public Disks Disks { get; }

    private static (double?, double?, double?) ReadLoad(KernelFiles files)
    {
        ReadOnlySpan<char> text = files.Read("proc/loadavg");
        return (KernelFiles.Number(text, 0), KernelFiles.Number(text, 1), KernelFiles.Number(text, 2));
    }

    /// <summary>Caches count as free, as in the "available" column of free(1).</summary>
    private static Usage? ReadMemory(KernelFiles files)
    {
        ReadOnlySpan<char> text = files.Read("proc/meminfo", enough: 256);
        return BytesOf(text, "MemTotal:") is { } total && BytesOf(text, "MemAvailable:") is { } available
            ? new Usage(total - available, available, total)
            : null;
    }

    private static double? BytesOf(ReadOnlySpan<char> text, string label) =>
        text.IndexOf(label) is >= 0 and int start ? KernelFiles.Number(text[start..], 1) * 1024 : null;
}
