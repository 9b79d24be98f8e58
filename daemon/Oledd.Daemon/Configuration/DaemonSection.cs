using System.Text;
using Oledd.Base.Ini;
using Oledd.Values.Formats;

namespace Oledd.Daemon.Configuration;

/// <summary>Reads the keys of [daemon].</summary>
internal static class DaemonSection
{
    // sockaddr_un has room for 108 bytes, the last of them a NUL.
    private const int LongestSocketPath = 107;

    public static DaemonSettings Read(Section section)
    {
        var usual = new DaemonSettings();
        var settings = new DaemonSettings
        {
            Socket = ReadPath(section, "socket") ?? usual.Socket,
            Group = section.Text("group") ?? usual.Group,
            DBus = ReadBus(section) ?? usual.DBus,
            StateDir = ReadPath(section, "state-dir") ?? usual.StateDir,
            LayersDir = ReadPath(section, "layers-dir") ?? usual.LayersDir,
            FontDirs = section.Words("font-dirs") ?? usual.FontDirs,
            FontFallback = section.Words("font-fallback") ?? usual.FontFallback,
            Locale = new Locale(
                section.Read("temperature-unit", Syntax.Choice<TemperatureUnit>()) ?? usual.Locale.TemperatureUnit,
                section.Read("time-format", Syntax.TwelveHours) ?? usual.Locale.HasTwelveHours,
                ReadLanguage(section) ?? usual.Locale.Language),
            Values = ValueKeys.Read(section),
        };
        if (Encoding.UTF8.GetByteCount(settings.Socket) > LongestSocketPath)
        {
            section.Reject("socket", $"a socket's path can have at most {LongestSocketPath} bytes");
        }

        section.RejectUnknown();
        return settings;
    }

    private static string? ReadPath(Section section, string key)
    {
        string? path = section.Text(key);
        if (path is not null && path.Any(char.IsControl))
        {
            section.Reject(key, $"{SafeText.Quote(path)} has a control character");
        }

        return path;
    }

    private static Language? ReadLanguage(Section section)
    {
        if (section.Text("language") is not { } name)
        {
            return null;
        }

        Language? language = Language.Find(name);
        if (language is null)
        {
            section.Reject("language", $"{SafeText.Quote(name)} is not allowed; use {Language.Codes}");
        }

        return language;
    }

    private static string? ReadBus(Section section)
    {
        string? bus = section.Text("dbus");
        if (bus is null || bus.Contains(':'))
        {
            return bus;
        }

        string word = bus.ToLowerInvariant();
        if (word is not ("system" or "session" or "none"))
        {
            string allowed = "use system, session, none, or an address such as unix:path=/run/bus";
            section.Reject("dbus", $"{SafeText.Quote(bus)} is not allowed; {allowed}");
        }

        return word;
    }
}
