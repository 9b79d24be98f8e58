using Oledd.Values.Hardware;
using Oledd.Values.Networking;
using Oledd.Values.Storage;

namespace Oledd.Values;

/// <summary>The sources of the built-in values. None is read before it is asked for.</summary>
internal sealed class Machine(TimeProvider time, IKernel kernel, Func<Value> countFailedUnits)
{
    public static readonly TimeSpan Often = TimeSpan.FromSeconds(2);
    public static readonly TimeSpan Seldom = TimeSpan.FromSeconds(10);

    public Source<string?> Hostname { get; } = new(Seldom, files => ReadHostname(files)?.Split('.')[0]);

    public Source<string?> FullName { get; } = new(Seldom, ReadFullName);

    public Source<double?> Uptime { get; } = new(Seldom, files => KernelFiles.Number(files.Read("proc/uptime")));

    public Source<double?> Cpu { get; } = new(Often, new Processor().ReadPercent);

    public Source<Value> Frequency { get; } = new(Often, Processor.ReadFrequency);

    public Source<(double? One, double? Five, double? Fifteen)> Load { get; } = new(Often, ReadLoad);

    public Source<Usage?> Memory { get; } = new(Often, ReadMemory);

    public Source<Usage?> Swap { get; } = new(Seldom, ReadSwap);

    public Source<Value> FailedUnits { get; } = new(3 * Seldom, _ => countFailedUnits()) { Lane = "systemd" };

    public Network Network { get; } = new(kernel, time);

    public Disks Disks { get; } = new(kernel, time);

    public Arrays Arrays { get; } = new();

    public Sensors Sensors { get; } = new(time);

    public Power Power { get; } = new();

    private static string? ReadHostname(KernelFiles files) =>
        files.Read("proc/sys/kernel/hostname") is { IsEmpty: false } name ? name.ToString() : null;

    /// <summary>The sandbox has no DNS, so the domain comes from the name itself or from /etc/hosts.</summary>
    private static string? ReadFullName(KernelFiles files)
    {
        string? name = ReadHostname(files);
        if (name is null || name.Contains('.'))
        {
            return name;
        }

        foreach (string line in files.Read("etc/hosts", enough: 16 << 10).ToString().Split('\n'))
        {
            string[] names = line.Split('#')[0].Split([' ', '\t', '\r']);
            string? full = Array.Find(names, other => other.StartsWith($"{name}.", StringComparison.OrdinalIgnoreCase));
            if (full is not null)
            {
                return full;
            }
        }

        return name;
    }

    private static (double?, double?, double?) ReadLoad(KernelFiles files)
    {
        ReadOnlySpan<char> text = files.Read("proc/loadavg");
        return (KernelFiles.Number(text, 0), KernelFiles.Number(text, 1), KernelFiles.Number(text, 2));
    }

    /// <summary>Caches count as free, as in the "available" column of free(1).</summary>
    private static Usage? ReadMemory(KernelFiles files) =>
        UsageIn(files.Read("proc/meminfo", enough: 256), "MemTotal:", "MemAvailable:");

    private static Usage? ReadSwap(KernelFiles files) => UsageIn(files.Read("proc/meminfo"), "SwapTotal:", "SwapFree:");

    private static Usage? UsageIn(ReadOnlySpan<char> text, string totalLabel, string freeLabel) =>
        BytesOf(text, totalLabel) is > 0 and double total && BytesOf(text, freeLabel) is { } free
            ? new Usage(total - free, free, total)
            : null;

    private static double? BytesOf(ReadOnlySpan<char> text, string label) =>
        text.IndexOf(label) is >= 0 and int start ? KernelFiles.Number(text[start..], 1) * 1024 : null;
}
