using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>Memory and swap. Caches count as free, as in the "available" column of free(1).</summary>
internal static class MemoryValues
{
    private const string NoSwap = "there is no swap";

    private static readonly Probe<Usage?> Memory = new(
        TimeSpan.FromSeconds(2),
        machine => UsageIn(machine.Files.Read("proc/meminfo", enough: 256), "MemTotal:", "MemAvailable:"));

    private static readonly Probe<Usage?> Swap = new(
        TimeSpan.FromSeconds(10), machine => UsageIn(machine.Files.Read("proc/meminfo"), "SwapTotal:", "SwapFree:"));

    public static readonly ValueSource Source = new("memory",
    [
        new("memory", "percent of memory used; caches count as free", query => Value.Of(query.Latest(Memory)?.Percent)),
        new("memory.used", "bytes used", query => Value.Of(query.Latest(Memory)?.Used, NumberFormat.Bytes)),
        new("memory.free", "bytes free", query => Value.Of(query.Latest(Memory)?.Free, NumberFormat.Bytes)),
        new("memory.total", "bytes in all", query => Value.Of(query.Latest(Memory)?.Total, NumberFormat.Bytes)),
        new("swap", "percent of swap used; no reading without swap",
            query => Value.Of(query.Latest(Swap)?.Percent, NoSwap)),
        new("swap.used", "bytes used", query => Value.Of(query.Latest(Swap)?.Used, NoSwap, NumberFormat.Bytes)),
        new("swap.free", "bytes free", query => Value.Of(query.Latest(Swap)?.Free, NoSwap, NumberFormat.Bytes)),
        new("swap.total", "bytes in all", query => Value.Of(query.Latest(Swap)?.Total, NoSwap, NumberFormat.Bytes)),
    ]);

    private static Usage? UsageIn(ReadOnlySpan<char> text, string totalLabel, string freeLabel) =>
        BytesOf(text, totalLabel) is > 0 and double total && BytesOf(text, freeLabel) is { } free
            ? new Usage(total - free, free, total)
            : null;

    private static double? BytesOf(ReadOnlySpan<char> text, string label) =>
        text.IndexOf(label) is >= 0 and int start ? KernelFiles.Number(text[start..], 1) * 1024 : null;
}
