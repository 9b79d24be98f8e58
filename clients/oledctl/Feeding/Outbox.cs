namespace Oledd.Control.Feeding;

/// <summary>
/// The newest update of each subject, and when to send it. A change is due at once. A repeat only renews the ttl, or
/// undoes what another client did to the value, so it can wait. Not thread-safe.
/// </summary>
internal sealed class Outbox(TimeSpan ttl)
{
    /// <summary>More than the daemon keeps for all users.</summary>
    public const int MostNames = 1024;

    private readonly TimeSpan _repeatEvery = Moment.Earliest(ttl / 2, TimeSpan.FromSeconds(1));
    private readonly Dictionary<string, Entry> _entries = [];
    private int _names;
    private long _serial;

    /// <summary>When there is next something to send.</summary>
    public TimeSpan Due { get; private set; } = Moment.Never;

    /// <summary>Returns false if it is full of updates that have yet to be sent.</summary>
    public bool TryPut(Update update, TimeSpan now)
    {
        string subject = update.Subject;
        if (!_entries.TryGetValue(subject, out Entry? entry))
        {
            if (!TryMakeRoom())
            {
                return false;
            }

            _entries.Add(subject, entry = new Entry(update) { IsOvertaken = true });
            _names += entry.Names;
        }

        bool isRepeat = !entry.IsOvertaken && entry.Update.ReadsAs(update);
        if (!isRepeat)
        {
            Overtake(update, now);
        }

        _names -= entry.Names;
        entry.Due = Moment.Earliest(entry.Due, isRepeat ? entry.NextRepeat : now);
        (entry.Update, entry.ReadAt, entry.Serial, entry.IsOvertaken) = (update, now, _serial++, false);
        _names += entry.Names;
        Due = Moment.Earliest(Due, entry.Due);
        return true;
    }

    /// <summary>Takes what is due by that moment, oldest first, each with the time when its line was read.</summary>
    public List<(Update Update, TimeSpan ReadAt)> Take(TimeSpan moment)
    {
        List<(Update, TimeSpan)> taken = [];
        Due = Moment.Never;
        foreach (Entry entry in _entries.Values.Where(entry => entry.Due != Moment.Never).OrderBy(e => e.Serial))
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

    /// <summary>An older update of some of the same values must not be sent after this one.</summary>
    private void Overtake(Update update, TimeSpan now)
    {
        foreach (Entry older in _entries.Values)
        {
            if (older.Update.Overlaps(update))
            {
                older.IsOvertaken = true;
                older.Due = older.Due == Moment.Never ? older.Due : Moment.Earliest(older.Due, now);
            }
        }
    }

    private bool TryMakeRoom()
    {
        while (_names >= MostNames)
        {
            // The oldest goes first, or sending all again could bring back what a newer one has replaced.
            (string subject, Entry oldest) = _entries.MinBy(entry => entry.Value.Serial);
            if (oldest.Due != Moment.Never)
            {
                return false;
            }

            _entries.Remove(subject);
            _names -= oldest.Names;
        }

        return true;
    }

    private sealed class Entry(Update update)
    {
        public Update Update { get; set; } = update;

        public int Names => Math.Max(Update.Values.Count, Update.Under.Count);

        public long Serial { get; set; }

        /// <summary>Whether the daemon will hold something else, so that the same update again is a change.</summary>
        public bool IsOvertaken { get; set; }

        public TimeSpan ReadAt { get; set; }

        public TimeSpan Due { get; set; } = Moment.Never;

        public TimeSpan NextRepeat { get; set; }
    }
}
