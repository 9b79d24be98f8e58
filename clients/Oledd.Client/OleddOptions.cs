namespace Oledd.Client;

/// <summary>How an <see cref="OleddClient"/> reaches the daemon.</summary>
public sealed record OleddOptions
{
    /// <summary>The daemon's socket; by default <c>OLEDD_SOCKET</c>, else the first usual place that answers.</summary>
    public string? Socket { get; init; }

    /// <summary>The panel to work on; by default the first.</summary>
    public string? Panel { get; init; }

    /// <summary>
    /// Whether connecting waits for a daemon that is not running yet, for up to <see cref="Timeout"/>.
    /// </summary>
    public bool WaitForDaemon { get; init; }

    /// <summary>
    /// How long a call waits for a daemon that went away, and then for its reply. The default is 30 seconds;
    /// <see cref="System.Threading.Timeout.InfiniteTimeSpan"/> waits for ever. A call that waits for the panel goes on
    /// waiting for as long as the daemon is sending to it.
    /// </summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The clock for timeouts and retries.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;
}
