using System.CommandLine;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Oledd.Client;

namespace Oledd.Feed.Hosting;

/// <summary>Runs a feed until a signal ends it.</summary>
internal static class FeedHost
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Usage = 2;

    /// <summary>EX_CONFIG, which tells systemd that a restart would not help.</summary>
    public const int WrongConfiguration = 78;

    public static readonly Option<string?> Socket = new("--socket")
    {
        Description = "The daemon's socket [default: $OLEDD_SOCKET, or the usual places].",
        HelpName = "PATH",
        Recursive = true,
    };

    public static ILogger Log { get; } = new LineLogger("oledd-feed");

    /// <summary>How to reach the daemon. Calls wait for as long as it is away.</summary>
    public static OleddOptions Options(ParseResult given) =>
        new() { Socket = given.GetValue(Socket), Timeout = Timeout.InfiniteTimeSpan };

    /// <returns>The exit status.</returns>
    public static int Run(BackgroundService feed)
    {
        // The default builder would watch the working directory, recursively.
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddSingleton<IHostedService>(_ => feed);
        using IHost host = builder.Build();
        try
        {
            host.Start();
            NotifyReady();
            host.WaitForShutdown();
        }
        catch (OperationCanceledException)
        {
            // A signal came, or the feed failed, while the host was starting.
        }

        return feed.ExecuteTask?.Exception?.InnerException switch
        {
            null => Success,
            Exception failure and (IOException or OleddException) => Fail(failure.Message),
            Exception bug => Fail(bug.ToString()),
        };
    }

    /// <summary>Logs each line of the message as an error, and returns the status.</summary>
    public static int Fail(string message, int status = Failure)
    {
        foreach (string line in message.Split('\n'))
        {
            Log.Write(LogLevel.Error, line);
        }

        return status;
    }

    public static void Write(this ILogger log, LogLevel level, string line) =>
        log.Log(level, default, line, null, (text, _) => text);

    private static void NotifyReady()
    {
        try
        {
            new SystemdNotifier().Notify(ServiceState.Ready);
        }
        catch (SocketException)
        {
            // An inherited NOTIFY_SOCKET may lead nowhere.
        }
    }
}
