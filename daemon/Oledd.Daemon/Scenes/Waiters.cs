using Oledd.Layers;
using Oledd.Panels;

namespace Oledd.Daemon.Scenes;

/// <summary>
/// Clients who wait for a version of the scene to reach the glass, or to be known not to. Thread-safe.
/// </summary>
internal sealed class Waiters
{
    private readonly Lock _gate = new();
    private readonly List<(Wish Wish, TaskCompletionSource<ChangeResult> Answer)> _waiting = [];
    private readonly List<UserProgress> _users = [];
    private long _settled;
    private long _frame;
    private string? _whyNotShown;

    /// <param name="user">Whose layers must be drawn whole, however long that takes. Others' may be older.</param>
    /// <param name="withFiles">Whether layer files and the notification must be complete too, unless slow.</param>
    public Task<ChangeResult> WaitFor(long version, uint? user, bool withFiles = false)
    {
        var wish = new Wish(version, user, withFiles);
        lock (_gate)
        {
            if (IsMet(wish))
            {
                return Task.FromResult(Outcome());
            }

            var answer = new TaskCompletionSource<ChangeResult>(TaskCreationOptions.RunContinuationsAsynchronously);
            _waiting.Add((wish, answer));
            return answer.Task;
        }
    }

    /// <summary>Answers everyone who waits for this version or an earlier one, unless their layers lag.</summary>
    /// <param name="whyNotShown">Null if it is on the glass.</param>
    public void Settle(long version, ReadOnlySpan<UserProgress> users, long frame, string? whyNotShown)
    {
        lock (_gate)
        {
            (_settled, _frame, _whyNotShown) = (version, frame, whyNotShown);
            _users.Clear();
            _users.AddRange(users);
            for (int index = _waiting.Count - 1; index >= 0; index--)
            {
                if (IsMet(_waiting[index].Wish))
                {
                    _waiting[index].Answer.SetResult(Outcome());
                    _waiting.RemoveAt(index);
                }
            }
        }
    }

    /// <summary>Makes all wait from here on, until a new driver has shown their version.</summary>
    public void Hold() => Settle(version: 0, users: [], frame: 0, whyNotShown: null);

    /// <summary>Tells all, from here on, that there is no panel to wait for.</summary>
    public void Abandon() => Settle(long.MaxValue, users: [], frame: 0, PanelState.Absent.Spelling());

    private bool IsMet(Wish wish)
    {
        foreach (UserProgress progress in _users)
        {
            bool isOwn = wish.User is not null && progress.User == wish.User;
            bool matters = isOwn || (progress.IsCommon && wish.WithFiles);
            if (matters && progress.Version < wish.Version)
            {
                return false;
            }
        }

        return wish.Version <= _settled;
    }

    private ChangeResult Outcome() => _whyNotShown is null
        ? new ChangeResult { Shown = true, Frame = _frame }
        : new ChangeResult { Shown = false, Reason = _whyNotShown };

    private readonly record struct Wish(long Version, uint? User, bool WithFiles);
}
