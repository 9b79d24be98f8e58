namespace Oledd.Control.Feeding;

/// <summary>
/// The newest update of each value, and when to send it. A change is due at once. A repeat only renews the ttl, or
/// undoes what another client did to the value, so it can wait. Not thread-safe.
/// </summary>
internal sealed class Outbox(TimeSpan ttl)
{
    /// <summary>More than the daemon keeps for all users.</summary>
    public const int MostNames = 1024;

    private readonly TimeSpan _repeatEvery = Moment.Earliest(ttl / 2, TimeSpan.FromSeconds(1));
    private readonly Dictionary<string, Entry> _entries = [];

    /// <summary>When there is next something to send.</summary>
    public TimeSpan Due { get; private set; } = Moment.Never;

    /// <summary>Returns false if it is full of updates that have yet to be sent.</summary>
    public bool TryPut(Update update, TimeSpan now)
    {
        if (!_entries.TryGetValue(update.Name, out Entry? entry))
        {
            if (!TryMakeRoom())
            {
                return false;
            }

            _entries.Add(update.Name, entry = new Entry());
        }

        bool isRepeat = entry.Update.Value is { } old && update.Value is { } next
            ? old.ReadsAs(next)
            : entry.Update.Value is null && update.Value is null;
        entry.Due = Moment.Earliest(entry.Due, isRepeat ? entry.NextRepeat : now);
        (entry.Update, entry.ReadAt) = (update, now);
        Due = Moment.Earliest(Due, entry.Due);
        return true;
    }

    /// <summary>Takes what is due by that moment, each with the time when its line was read.</summary>
    public List<(Update Update, TimeSpan ReadAt)> Take(TimeSpan moment)
    {
        List<(Update, TimeSpan)> taken = [];
        Due = Moment.Never;
        foreach (Entry entry in _entries.Values.Where(entry => entry.Due != Moment.Never))
        {
            if (entry.Due <= moment)
            {
                taken.Add((entry.Update, entry.ReadAt));
                (entry.Due, entry.NextRepeat) = (Moment.Never, entry.ReadAt + _repeatEvery);
            }

            Due = Moment.Earliest(Due, entry.Due);
        }

        return taken;
    }

    /// <summary>Makes everything due, for a daemon that may have lost it.</summary>
    public void SendAgain(TimeSpan moment)
    {
        foreach (Entry entry in _entries.Values)
        {
            entry.Due = moment;
            Due = moment;
        }
    }

    private bool TryMakeRoom()
    {
        if (_entries.Count < MostNames)
        {
            return true;
        }

        string? sent = _entries.FirstOrDefault(entry => entry.Value.Due == Moment.Never).Key;
        return sent is not null && _entries.Remove(sent);
    }

    private sealed class Entry
    {
        public Update Update { get; set; }

        public TimeSpan ReadAt { get; set; }

        public TimeSpan Due { get; set; } = Moment.Never;

        public TimeSpan NextRepeat { get; set; }
    }
}
