namespace Oledd.Client;

/// <summary>The daemon is not running, does not let this user in, went away or does not answer.</summary>
/// <param name="message">The cause, in a user's words.</param>
/// <param name="inner">The failure behind it.</param>
public sealed class OleddUnavailableException(string message, Exception? inner = null) : IOException(message, inner)
{
    /// <summary>Whether the socket is there but closed to this user, which waiting will not change.</summary>
    public bool IsAccessDenied { get; init; }
}
