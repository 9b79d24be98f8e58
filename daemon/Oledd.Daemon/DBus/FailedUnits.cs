using Oledd.Values;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

internal static class FailedUnits
{
    private static readonly RemoteObject Systemd =
        new("org.freedesktop.systemd1", "/org/freedesktop/systemd1", BusNames.Properties);

    /// <summary>Asks systemd how many units have failed, and blocks until it answers.</summary>
    public static Value Count(DBusConnection connection)
    {
        try
        {
            Task<VariantValue> call = Systemd.CallAsync(
                connection,
                "Get",
                ["org.freedesktop.systemd1.Manager", "NFailedUnits"],
                (reply, _) => reply.GetBodyReader().ReadVariantValue());
            return new Value(Number: call.GetAwaiter().GetResult().GetUInt32());
        }
        catch (Exception failure) when (failure is DBusExceptionBase or InvalidOperationException)
        {
            return Value.Missing($"systemd does not answer: {failure.Message}");
        }
    }
}
