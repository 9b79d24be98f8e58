using Oledd.Values;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>Lets the sampler ask systemd how many units have failed, for as long as a connection lasts.</summary>
internal sealed class FailedUnits : IDisposable
{
    private readonly DBusConnection _connection;
    private readonly LiveValues _values;

    public FailedUnits(DBusConnection connection, LiveValues values)
    {
        (_connection, _values) = (connection, values);
        values.CountFailedUnits = Count;
    }

    public void Dispose() => _values.CountFailedUnits = null;

    private Value Count()
    {
        try
        {
            Task<VariantValue> call =
                _connection.CallMethodAsync(Question(), (reply, _) => reply.GetBodyReader().ReadVariantValue());
            return new Value(Number: call.GetAwaiter().GetResult().GetUInt32());
        }
        catch (Exception failure) when (failure is DBusExceptionBase or InvalidOperationException)
        {
            return Value.Missing($"systemd does not answer: {failure.Message}");
        }
    }

    private MessageBuffer Question()
    {
        using MessageWriter writer = _connection.GetMessageWriter();
        writer.WriteMethodCallHeader(
            "org.freedesktop.systemd1",
            "/org/freedesktop/systemd1",
            "org.freedesktop.DBus.Properties",
            "Get",
            "ss",
            MessageFlags.NoAutoStart);
        writer.WriteString("org.freedesktop.systemd1.Manager");
        writer.WriteString("NFailedUnits");
        return writer.CreateMessage();
    }
}
