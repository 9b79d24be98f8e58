using System.CommandLine;
using Oledd.Client;

namespace Oledd.Control.CommandLine;

/// <summary>The options that say how to reach the daemon.</summary>
internal static class GlobalOptions
{
    public static readonly Option<string?> Panel =
        Parameters.Text("--panel", "NAME", "The panel [default: the first].");

    private static readonly Option<string?> Socket =
        Parameters.Text("--socket", "PATH", "The daemon's socket [default: $OLEDD_SOCKET, or the usual places].");
    private static readonly Option<bool> Retry =
        Parameters.Flag("--retry", "Wait for a daemon that is not running yet.");
    private static readonly Option<TimeSpan?> Patience =
        Parameters.Duration("--patience", "How long to wait for the daemon [default: 30s].");

    // Timers reach no further than 49 days.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);

    public static Option[] All => [Socket, Panel, Retry, Patience];

    public static Task<OleddClient> ConnectAsync(this ParseResult given, CancellationToken cancel = default)
    {
        var options = new OleddOptions
        {
            Socket = given.GetValue(Socket),
            Panel = given.GetValue(Panel),
            WaitForDaemon = given.GetValue(Retry),
        };
        return OleddClient.ConnectAsync(
            options with { Timeout = ForTimer(given.GetValue(Patience) ?? options.Timeout) }, cancel);
    }

    public static TimeSpan ForTimer(TimeSpan duration) => duration > LongestTimer ? Timeout.InfiniteTimeSpan : duration;
}
