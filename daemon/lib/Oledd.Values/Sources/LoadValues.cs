using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>The load averages.</summary>
internal static class LoadValues
{
    private static readonly NumberFormat Hundredths = new(Decimals: 2);

    private static readonly Probe<(double? One, double? Five, double? Fifteen)> Averages =
        new(TimeSpan.FromSeconds(2), ReadAverages);

    public static readonly ValueSource Source = new("load",
    [
        new("load", "load average of 1 minute", query => Value.Of(query.Latest(Averages).One, Hundredths)),
        new("load.5", "load average of 5 minutes", query => Value.Of(query.Latest(Averages).Five, Hundredths)),
        new("load.15", "load average of 15 minutes", query => Value.Of(query.Latest(Averages).Fifteen, Hundredths)),
    ]);

    private static (double?, double?, double?) ReadAverages(Machine machine)
    {
        ReadOnlySpan<char> text = machine.Files.Read("proc/loadavg");
        return (KernelFiles.Number(text, 0), KernelFiles.Number(text, 1), KernelFiles.Number(text, 2));
    }
}
