using Microsoft.Extensions.Logging;

namespace Oledd.Base;

/// <summary>
/// The exceptions that nobody expected, and that were stopped where they arose. Each is logged once. Thread-safe.
/// </summary>
public sealed partial class BugLog(ILogger log)
{
    // Clients name their layers, so there is no end to the places.
    private const int MostKept = 32;

    private readonly Lock _gate = new();
    private readonly List<(string Place, Type Kind, string Line)> _bugs = [];

    /// <summary>A line for each, the oldest first.</summary>
    public string[] Lines
    {
        get
        {
            lock (_gate)
            {
                return [.. _bugs.Select(bug => bug.Line)];
            }
        }
    }

    /// <param name="place">What failed, such as "panel main".</param>
    public void Report(string place, Exception bug)
    {
        lock (_gate)
        {
            if (_bugs.Count == MostKept || _bugs.Exists(known => (known.Place, known.Kind) == (place, bug.GetType())))
            {
                return;
            }

            // Any client may read these, and the message could quote another's data.
            _bugs.Add((place, bug.GetType(), $"{place}: {bug.GetType().Name}"));
        }

        LogBug(log, place, bug);
    }

    /// <summary>Runs work on a thread that an exception would end, and the process with it.</summary>
    public void Guard(string place, Action work)
    {
        try
        {
            work();
        }
        catch (Exception bug)
        {
            Report(place, bug);
        }
    }

    [LoggerMessage(LogLevel.Error, "Internal error in {Place}")]
    private static partial void LogBug(ILogger log, string place, Exception bug);
}
