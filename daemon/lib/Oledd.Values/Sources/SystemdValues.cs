using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>What systemd tells through the daemon's connection to D-Bus.</summary>
internal static class SystemdValues
{
    private static readonly Value NoBus = Value.Missing("there is no connection to D-Bus");

    private static readonly Probe<Value> FailedUnits =
        new(TimeSpan.FromSeconds(30), machine => machine.CountFailedUnits() ?? NoBus) { Worker = "systemd" };

    public static readonly ValueSource Source = new("systemd",
    [
        new("systemd.failed", "how many units have failed; needs the system bus", query => query.Latest(FailedUnits)),
    ]);
}
