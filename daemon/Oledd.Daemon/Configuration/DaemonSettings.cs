using Oledd.Graphics.Fonts;
using Oledd.Values.Formats;
using Oledd.Values.Sources;

namespace Oledd.Daemon.Configuration;

/// <summary>A whole, valid configuration.</summary>
internal sealed record DaemonSettings
{
    public const string UsualLayersDir = "/etc/oledd/layers.d";

    public string Socket { get; init; } = SocketPaths.System;

    /// <summary>The group that may use the socket.</summary>
    public string Group { get; init; } = "oledd";

    /// <summary>system, session, none, or a bus address.</summary>
    public string DBus { get; init; } = "system";

    public string StateDir { get; init; } = "/var/lib/oledd";

    public string LayersDir { get; init; } = UsualLayersDir;

    public IReadOnlyList<string> FontDirs { get; init; } = FontLibrary.DefaultFolders;

    public IReadOnlyList<string> FontFallback { get; init; } = FontLibrary.DefaultFallbacks;

    public Locale Locale { get; init; } = Locale.Default;

    public ValueSettings Values { get; init; } = new();

    public IReadOnlyList<DisplaySettings> Displays { get; init; } = [];
}
