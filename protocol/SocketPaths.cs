namespace Oledd.Protocol;

/// <summary>Where clients look for the daemon.</summary>
public static class SocketPaths
{
    /// <summary>The socket of the system service.</summary>
    public const string System = "/run/oledd/oledd.sock";

    /// <summary>
    /// The paths to try in order: the given one alone, else <c>OLEDD_SOCKET</c> alone, else that of a daemon which
    /// the user started, as <c>make run</c> does, and then the system's.
    /// </summary>
    public static IReadOnlyList<string> Candidates(string? given = null)
    {
        given = string.IsNullOrEmpty(given) ? Variable("OLEDD_SOCKET") : given;
        if (given is not null)
        {
            return [given];
        }

        // Not /tmp, where another user could get there first.
        string? cache = Variable("HOME") is { } home ? Path.Combine(home, ".cache") : null;
        string? own = Variable("XDG_RUNTIME_DIR") ?? cache;
        return own is null ? [System] : [Path.Combine(own, "oledd", "oledd.sock"), System];
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
