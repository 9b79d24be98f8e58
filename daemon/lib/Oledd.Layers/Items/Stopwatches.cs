namespace Oledd.Layers.Items;

/// <summary>
/// When each of a layer's animations started. They are identified by a hash of their content, so that they keep
/// running when a client sends them again.
/// </summary>
internal sealed class Stopwatches
{
    private Dictionary<int, TimeSpan> _current = [];
    private Dictionary<int, TimeSpan> _previous = [];

    internal void BeginDrawing() => _current.Clear();

    /// <summary>Forgets whatever this drawing did not ask about.</summary>
    internal void EndDrawing() => (_current, _previous) = (_previous, _current);

    internal TimeSpan AgeOf(int content, TimeSpan now)
    {
        TimeSpan start = _previous.TryGetValue(content, out TimeSpan earlier) ? Moment.Earliest(earlier, now) : now;
        _current[content] = start;
        return now - start;
    }
}
