using Oledd.Protocol;

namespace Oledd.Client;

/// <summary>The daemon refused a request. Nothing changed, and the client can still be used.</summary>
/// <param name="code">Why.</param>
/// <param name="message">The daemon's explanation.</param>
/// <param name="field">The field at fault.</param>
public sealed class OleddException(ErrorCode code, string message, string? field = null) : Exception(message)
{
    /// <summary>Why the request was refused.</summary>
    public ErrorCode Code { get; } = code;

    /// <summary>The field at fault, such as <c>items[2].align</c>, if there is one.</summary>
    public string? Field { get; } = field;
}

/// <summary>The daemon is not running, does not let this user in, went away or does not answer.</summary>
/// <param name="message">The cause, in a user's words.</param>
/// <param name="inner">The failure behind it.</param>
public sealed class OleddUnavailableException(string message, Exception? inner = null) : IOException(message, inner)
{
    /// <summary>Whether the socket is there but closed to this user, which waiting will not change.</summary>
    public bool IsAccessDenied { get; init; }
}
