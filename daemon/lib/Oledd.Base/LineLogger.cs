using System.Text;
using Microsoft.Extensions.Logging;

namespace Oledd.Base;

/// <summary>
/// Logs one escaped line an entry to standard error, with a priority if that is the journal.
/// The framework's console logger would add a thread and its options machinery, and pass escapes through.
/// </summary>
public sealed class LineLogger(string program) : ILogger
{
    private static readonly bool ToJournal =
        Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;

    private static readonly Stream Output = Console.OpenStandardError();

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

        string prefix = (logLevel, ToJournal) switch
        {
            (LogLevel.Information, true) => "<6>",
            (LogLevel.Warning, true) => "<4>",
            (_, true) => "<3>",
            (LogLevel.Information, false) => $"{program}: ",
            (LogLevel.Warning, false) => $"{program}: warning: ",
            (_, false) => $"{program}: error: ",
        };
        string details = exception is null ? "" : $": {exception.ToString().ReplaceLineEndings(" ")}";
        string line = prefix + SafeText.Escape(formatter(state, exception) + details) + "\n";
        try
        {
            Output.Write(Encoding.UTF8.GetBytes(line));
        }
        catch (IOException)
        {
            // A log on a full disk must not stop the program.
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
