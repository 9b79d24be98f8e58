using Oledd.Graphics;

namespace Oledd.Daemon.Scenes;

/// <summary>
/// Notifications, the most urgent first and otherwise in order of arrival. The first is the one showing.
/// </summary>
internal sealed class NoticeQueue(PanelEvents events)
{
    private List<Notice> _queue = [];

    // The one whose timeout is running.
    private Notice? _timed;

    public IReadOnlyList<Notice> All => _queue;

    public Notice? Showing => _queue.Count == 0 ? null : _queue[0];

    public TimeSpan Due { get; private set; } = Moment.Never;

    public Notice? Find(string id) => _queue.Find(notice => notice.Id == id);

    /// <summary>Queues a notification, in the place of an earlier one with its id.</summary>
    public void Post(Notice notice)
    {
        int index = _queue.FindIndex(queued => queued.Id == notice.Id);
        if (index >= 0)
        {
            _queue[index] = notice;
        }
        else
        {
            _queue.Add(notice);
        }

        _queue = [.. _queue.OrderByDescending(queued => queued.Urgency)];
    }

    public void Dismiss(Notice notice) => Close(notice, "dismissed");

    /// <summary>Returns whether the one showing timed out.</summary>
    public bool Advance(TimeSpan now)
    {
        bool timedOut = now >= Due && ReferenceEquals(_timed, Showing);
        if (timedOut)
        {
            Close(_queue[0], "expired");
        }

        if (!ReferenceEquals(_timed, Showing))
        {
            _timed = Showing;
            Due = now.Plus(_timed?.Timeout ?? Moment.Never);
        }

        return timedOut;
    }

    private void Close(Notice notice, string reason)
    {
        _queue.Remove(notice);
        events.NotificationClosed(notice.Id, reason);
    }
}
