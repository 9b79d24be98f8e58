namespace Oledd.Daemon.DBus;

internal static class BusNames
{
    public const string Service = "org.oledd.Display1";
    public const string Interface = Service;
    public const string ErrorPrefix = Interface + ".Error.";
    public const string FirstPanel = "/org/oledd/Display1";
    public const string Bus = "org.freedesktop.DBus";
    public const string Properties = "org.freedesktop.DBus.Properties";
    public const string Introspectable = "org.freedesktop.DBus.Introspectable";
    public const string Peer = "org.freedesktop.DBus.Peer";

    /// <summary>An object path can't have '-' in it.</summary>
    public static string NodeOf(string panel) => panel.Replace('-', '_');

    public static string PathOf(string panel) => $"{FirstPanel}/{NodeOf(panel)}";
}
