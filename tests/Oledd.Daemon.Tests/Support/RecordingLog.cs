using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Oledd.Base;

namespace Oledd.Daemon.Tests.Support;

internal sealed class RecordingLog : ILogger
{
    public ConcurrentQueue<string> Lines { get; } = [];

    public BugLog Bugs => field ??= new BugLog(this);

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        Lines.Enqueue($"{logLevel}: {formatter(state, exception)}{exception}");
    }
}
