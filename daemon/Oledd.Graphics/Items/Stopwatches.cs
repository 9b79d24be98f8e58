namespace Oledd.Graphics.Items;

/// <summary>
/// When each of a layer's moving things first appeared. They are known by their content, so that they keep running
/// when a client sends them again.
/// </summary>
public sealed class Stopwatches
{
    private Dictionary<int, TimeSpan> _current = [];
    private Dictionary<int, TimeSpan> _previous = [];

    /// <summary>Forgets whatever the last drawing did not ask about.</summary>
    internal void BeginDrawing()
    {
        (_current, _previous) = (_previous, _current);
        _current.Clear();
    }

    internal TimeSpan AgeOf(int content, TimeSpan now)
    {
        TimeSpan start = _previous.TryGetValue(content, out TimeSpan earlier) ? Moment.Earliest(earlier, now) : now;
        _current[content] = start;
        return now - start;
    }
}
