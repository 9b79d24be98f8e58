using Microsoft.Extensions.Logging;

namespace Oledd.Base;

/// <summary>
/// The exceptions that nobody expected, and that were stopped where they arose. Each is logged once. Thread-safe.
/// </summary>
public sealed partial class BugLog(ILogger log)
{
    // Clients name their layers, so there is no end to those. They must not crowd out a panel or a source.
    private const int MostOfOneSort = 16;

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

    /// <param name="place">What failed, with its sort as the first word: "panel main".</param>
    public void Report(string place, Exception bug)
    {
        lock (_gate)
        {
            string sort = place.Split(' ')[0];
            if (_bugs.Count(known => known.Place.StartsWith(sort, StringComparison.Ordinal)) == MostOfOneSort
                || _bugs.Exists(known => (known.Place, known.Kind) == (place, bug.GetType())))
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
