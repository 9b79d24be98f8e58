using Tmds.DBus.Protocol;

namespace Oledd.Feed.Music.Mpris;

internal static class BusAddresses
{
    public static string? System => DBusAddress.System;

    /// <summary>Null outside a user's session. The library's own would also ask the X server.</summary>
    public static string? Session => (Variable("DBUS_SESSION_BUS_ADDRESS"), Variable("XDG_RUNTIME_DIR")) switch
    {
        (string address, _) => address,
        (_, string folder) => $"unix:path={string.Join('/', folder.Split('/').Select(Uri.EscapeDataString))}/bus",
        _ => null,
    };

    /// <summary>The socket of an address such as unix:path=/run/bus,guid=1234, and null for any other kind.</summary>
    public static string? SocketFileOf(string address) =>
        address.Split(',')[0].Split('=') is ["unix:path", ['/', ..] path] && !address.Contains(';')
            ? Uri.UnescapeDataString(path)
            : null;

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
