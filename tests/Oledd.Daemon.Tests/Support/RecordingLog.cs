using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Oledd.Daemon.Tests.Support;

internal sealed class RecordingLog : ILogger
{
    public ConcurrentQueue<string> Lines { get; } = [];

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
