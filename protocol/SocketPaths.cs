namespace Oledd.Protocol;

/// <summary>Where clients look for the daemon.</summary>
public static class SocketPaths
{
    /// <summary>The socket of the system service.</summary>
    public const string System = "/run/oledd/oledd.sock";

    /// <summary>The socket of a daemon that the current user started, as <c>make run</c> does.</summary>
    public static string User => Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR") is { Length: > 0 } runtime
        ? Path.Combine(runtime, "oledd", "oledd.sock")
        : $"/tmp/oledd-{Environment.UserName}/oledd.sock";

    /// <summary>The paths to try in order: the given one alone, else <c>OLEDD_SOCKET</c> alone, else the usual two.</summary>
    public static IReadOnlyList<string> Candidates(string? given = null)
    {
        given ??= Environment.GetEnvironmentVariable("OLEDD_SOCKET");
        return string.IsNullOrEmpty(given) ? [User, System] : [given];
    }
}
