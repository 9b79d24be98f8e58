using System.CommandLine;
using Oledd.Client;

namespace Oledd.Control.CommandLine;

/// <summary>The options that say how to reach the daemon.</summary>
internal static class GlobalOptions
{
    public static readonly Option<string?> Socket =
        Global(
            Parameters.Text("--socket", "PATH", "The daemon's socket [default: $OLEDD_SOCKET, or the usual places]."));

    public static readonly Option<string?> Panel =
        Global(Parameters.Text("--panel", "NAME", "The panel [default: the first]."));

    public static readonly Option<bool> Retry =
        Global(Parameters.Flag("--retry", "Wait for a daemon that is not running yet."));

    public static readonly Option<TimeSpan?> Patience =
        Global(Parameters.Duration("--patience", "How long to wait for the daemon [default: 30s]."));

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

    private static Option<T> Global<T>(Option<T> option)
    {
        option.Recursive = true;
        return option;
    }
}
