using Oledd.Protocol;

namespace Oledd.Daemon.Frames;

/// <summary>
/// Clients who wait for a version of the scene to reach the glass, or to be known not to. Thread-safe.
/// </summary>
internal sealed class Waiters
{
    private readonly Lock _gate = new();
    private readonly List<(long Version, TaskCompletionSource<ChangeResult> Answer)> _waiting = [];
    private long _settled;
    private long _frame;
    private string? _whyNotShown;

    public Task<ChangeResult> WaitFor(long version)
    {
        lock (_gate)
        {
            if (version <= _settled)
            {
                return Task.FromResult(Outcome());
            }

            var answer = new TaskCompletionSource<ChangeResult>(TaskCreationOptions.RunContinuationsAsynchronously);
            _waiting.Add((version, answer));
            return answer.Task;
        }
    }

    /// <summary>Answers everyone who waits for this version or an earlier one.</summary>
    /// <param name="whyNotShown">Null if it is on the glass.</param>
    public void Settle(long version, long frame, string? whyNotShown)
    {
        lock (_gate)
        {
            (_settled, _frame, _whyNotShown) = (version, frame, whyNotShown);
            for (int index = _waiting.Count - 1; index >= 0; index--)
            {
                if (_waiting[index].Version <= version)
                {
                    _waiting[index].Answer.SetResult(Outcome());
                    _waiting.RemoveAt(index);
                }
            }
        }
    }

    private ChangeResult Outcome() => _whyNotShown is null
        ? new ChangeResult { Shown = true, Frame = _frame }
        : new ChangeResult { Shown = false, Reason = _whyNotShown };
}
