using Tmds.DBus;

namespace Oledd.Daemon.Tests.DBus;

internal static class BusConnection
{
    /// <summary>
    /// By default a test would go on in the receiving thread, and block the signals that it waits for.
    /// </summary>
    public static Connection To(PrivateBus bus) =>
        new(new ClientConnectionOptions(bus.Address) { RunContinuationsAsynchronously = true });
}
