namespace Oledd.Daemon.Scenes;

/// <summary>
/// Notifications, the most urgent first. The first is the one showing, and equally urgent ones take turns.
/// </summary>
internal sealed class NoticeQueue(PanelEvents events)
{
    private static readonly TimeSpan TimeSlice = TimeSpan.FromSeconds(5);

    private List<Entry> _queue = [];
    private long _arrivals;
    private Entry? _showing;
    private TimeSpan _sliceEnds;

    // Null from when a notification comes up or is replaced until its timeout starts to run.
    private TimeSpan? _expires;

    public IEnumerable<Notice> All => _queue.Select(entry => entry.Notice);

    public Notice? Showing => _queue.Count == 0 ? null : _queue[0].Notice;

    public TimeSpan Due => Moment.Earliest(_expires ?? Moment.Never, AnEqualWaits ? _sliceEnds : Moment.Never);

    private bool AnEqualWaits => _queue.Count > 1 && _queue[1].Notice.Urgency == _queue[0].Notice.Urgency;

    public Notice? Find(string id) => All.FirstOrDefault(notice => notice.Id == id);

    /// <summary>Queues a notification, in the place of an earlier one with its id.</summary>
    /// <exception cref="RefusalException">There is no room, and it is not critical.</exception>
    public void Post(Notice notice)
    {
        Entry? entry = _queue.Find(queued => queued.Notice.Id == notice.Id);
        if (entry is null)
        {
            MakeRoomFor(notice);
            _queue.Add(entry = new Entry(_arrivals++) { Notice = notice });
        }

        (entry.Notice, entry.TimeLeft) = (notice, notice.Timeout);
        _expires = entry == _showing ? null : _expires;
        Sort();
    }

    public void Dismiss(Notice notice) => Close(notice, "dismissed");

    /// <summary>Returns whether the one showing timed out or made way.</summary>
    public bool Advance(TimeSpan now)
    {
        StartClocks(now);
        if (_showing is null || now < Due)
        {
            return false;
        }

        if (now >= _expires)
        {
            Close(_showing.Notice, "expired");
        }
        else
        {
            _showing.TimeLeft = _expires == Moment.Never ? Moment.Never : _expires!.Value - now;
            _queue.Remove(_showing);
            _queue.Add(_showing);
            Sort();
        }

        StartClocks(now);
        return true;
    }

    private void StartClocks(TimeSpan now)
    {
        Entry? first = _queue.FirstOrDefault();
        if (first != _showing)
        {
            (_showing, _sliceEnds, _expires) = (first, now + TimeSlice, null);
        }

        _expires ??= first is null ? null : now.Plus(first.TimeLeft);
    }

    /// <summary>
    /// A critical one displaces the least urgent, and among those the oldest of the user who has the most.
    /// </summary>
    private void MakeRoomFor(Notice notice)
    {
        // Those without an owner have a share of their own, or any user could take a second one.
        Entry[] rivals = [.. _queue.Where(entry => entry.Notice.HasOwner == notice.HasOwner)];
        uint[] owners = Array.ConvertAll(rivals, entry => entry.Notice.Owner);
        if (notice.Urgency != Urgency.Critical || Quota.HasRoom(Quota.NoticesPerUser, owners, notice.Owner))
        {
            Quota.RequireRoom("queued notifications", Quota.NoticesPerUser, owners, notice.Owner);
            return;
        }

        ILookup<uint, Entry> byOwner = rivals.ToLookup(entry => entry.Notice.Owner);
        IEnumerable<Entry> own = byOwner[notice.Owner];
        Entry displaced = (own.Count() >= Quota.NoticesPerUser ? own : rivals)
            .OrderBy(entry => entry.Notice.Urgency)
            .ThenByDescending(entry => byOwner[entry.Notice.Owner].Count())
            .ThenBy(entry => entry.Arrival)
            .First();
        Close(displaced.Notice, "displaced");
    }

    private void Sort() => _queue = [.. _queue.OrderByDescending(entry => entry.Notice.Urgency)];

    private void Close(Notice notice, string reason)
    {
        _queue.RemoveAll(entry => entry.Notice.Id == notice.Id);
        events.NotificationClosed(notice.Id, reason);
    }

    private sealed class Entry(long arrival)
    {
        public long Arrival => arrival;

        public required Notice Notice { get; set; }

        public TimeSpan TimeLeft { get; set; }
    }
}
