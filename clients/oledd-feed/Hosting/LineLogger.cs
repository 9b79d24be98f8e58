using System.Text;
using Microsoft.Extensions.Logging;
using Oledd.Layers.Reading;

namespace Oledd.Feed.Hosting;

/// <summary>Logs one escaped line an entry to standard error, with a priority if that is the journal.</summary>
internal sealed class LineLogger : ILogger
{
    private static readonly Stream Output = Console.OpenStandardError();

    private static readonly bool ToJournal =
        Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        string prefix = logLevel switch
        {
            LogLevel.Information => ToJournal ? "<6>" : "oledd-feed: ",
            LogLevel.Warning => ToJournal ? "<4>" : "oledd-feed: warning: ",
            _ => ToJournal ? "<3>" : "oledd-feed: error: ",
        };
        try
        {
            Output.Write(Encoding.UTF8.GetBytes($"{prefix}{SafeText.Escape(formatter(state, exception))}\n"));
        }
        catch (IOException)
        {
            // A log on a full disk must not stop the feed.
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
