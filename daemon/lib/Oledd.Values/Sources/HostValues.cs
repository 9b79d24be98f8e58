using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>The machine's name, and how long it has been running.</summary>
internal static class HostValues
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);

    private static readonly Probe<string?> ShortName = new(Period, machine => ReadName(machine.Files)?.Split('.')[0]);
    private static readonly Probe<string?> FullName = new(Period, machine => ReadFullName(machine.Files));
    private static readonly Probe<double?> Uptime = new(Period, machine => machine.Files.ReadNumber("proc/uptime"));

    public static readonly ValueSource Source = new("host",
    [
        new("hostname", "the host name, up to the first dot", query => new Value(query.Latest(ShortName))),
        new("fqdn", "the same with the domain that the host name or `/etc/hosts` gives; DNS is not asked",
            query => new Value(query.Latest(FullName))),
        new("uptime", "seconds since boot", query => Value.Of(query.Latest(Uptime), new NumberFormat(Unit.Duration))),
    ]);

    private static string? ReadName(KernelFiles files) =>
        files.Read("proc/sys/kernel/hostname") is { IsEmpty: false } name ? name.ToString() : null;

    /// <summary>The sandbox has no DNS, so the domain comes from the name itself or from /etc/hosts.</summary>
    private static string? ReadFullName(KernelFiles files)
    {
        string? name = ReadName(files);
        if (name is null || name.Contains('.'))
        {
            return name;
        }

        return files.Read("etc/hosts", enough: 16 << 10).ToString().Split('\n')
            .SelectMany(line => line.Split('#')[0].Split([' ', '\t', '\r']))
            .FirstOrDefault(other => other.StartsWith($"{name}.", StringComparison.OrdinalIgnoreCase), name);
    }
}
