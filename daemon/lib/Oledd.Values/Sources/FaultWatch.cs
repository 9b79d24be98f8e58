namespace Oledd.Values.Sources;

/// <summary>Notices each further array that degrades, sensor that overheats and disk that fills.</summary>
/// <param name="rearming">How long a fault must have been away to be new again, in case it flaps.</param>
public sealed class FaultWatch(LiveValues values, TimeSpan rearming)
{
    private static readonly (string List, string Test)[] Kinds =
        [("arrays", "raid.degraded"), ("sensors", "overheating"), ("disks", "disk.full")];

    private readonly Dictionary<(string Test, string Entry), TimeSpan> _seenAt = [];
    private TimeSpan _lookedAt;

    /// <summary>Whether a fault has begun since the last call.</summary>
    public bool FindsNew(TimeSpan now)
    {
        bool found = false;
        foreach ((string list, string test) in Kinds)
        {
            IReadOnlyList<string>? entries = values.ReadBuiltIn(new ValueName(list), now).Entries;
            for (int index = 0; index < entries?.Count; index++)
            {
                if (values.ReadBuiltIn(new ValueName(test, entries[index]), now).Number == 1)
                {
                    bool isKnown = _seenAt.TryGetValue((test, entries[index]), out TimeSpan seenAt);
                    found |= !isKnown || (seenAt != _lookedAt && now - seenAt >= rearming);
                    _seenAt[(test, entries[index])] = now;
                }
            }
        }

        _lookedAt = now;
        return found;
    }
}
