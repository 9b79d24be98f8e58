using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>An interface of another service on the bus. A call never starts that service.</summary>
internal sealed record RemoteObject(string Service, string Path, string Interface)
{
    public static readonly RemoteObject Bus = new(BusNames.Bus, "/org/freedesktop/DBus", BusNames.Bus);

    public Task<T> CallAsync<T>(
        DBusConnection connection, string method, string[] arguments, MessageValueReader<T> readReply)
    {
        using MessageWriter writer = connection.GetMessageWriter();
        string signature = new('s', arguments.Length);
        writer.WriteMethodCallHeader(Service, Path, Interface, method, signature, MessageFlags.NoAutoStart);
        foreach (string argument in arguments)
        {
            writer.WriteString(argument);
        }

        return connection.CallMethodAsync(writer.CreateMessage(), readReply);
    }

    public async Task WatchAsync<T>(
        DBusConnection connection, string signal, MessageValueReader<T> read, Action<T> heard)
    {
        await connection.WatchSignalAsync(
            Service, Path, Interface, signal, read, (Notification<T> news) => heard(news.Value), ObserverFlags.None,
            emitOnCapturedContext: false);
    }
}
