using System.Net.Sockets;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>Where a bus listens. Only Unix sockets will do, because only they tell the bus who a caller is.</summary>
/// <param name="SocketPath">Starts with a NUL if it is in the abstract namespace.</param>
internal sealed record BusAddress(string Text, string SocketPath)
{
    public bool IsAbstract => SocketPath.StartsWith('\0');

    /// <summary>Resolves the <c>dbus</c> key. Null if it leads to no Unix socket.</summary>
    public static BusAddress? From(string setting)
    {
        string? text = setting switch
        {
            "system" => DBusAddress.System,
            "session" => DBusAddress.Session,
            _ => setting,
        };
        IEnumerable<string> pairs = (text ?? "").Split(';')
            .Where(entry => entry.StartsWith("unix:", StringComparison.Ordinal))
            .SelectMany(entry => entry["unix:".Length..].Split(','));
        string? path = pairs.Select(SocketPathIn).FirstOrDefault(found => found is not null);
        return path is null ? null : new BusAddress(text!, path);
    }

    public async Task<Socket> ConnectAsync(CancellationToken stop)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(SocketPath), stop);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static string? SocketPathIn(string pair) => pair.Split('=', 2) switch
    {
        ["path", { Length: > 0 } path] => Uri.UnescapeDataString(path),
        ["abstract", string name] => "\0" + Uri.UnescapeDataString(name),
        _ => null,
    };
}
