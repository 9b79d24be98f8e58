namespace Oledd.Feed.Music;

/// <summary>Wakes one waiter. Any number of calls to <see cref="Set"/> before it looks count as one.</summary>
internal sealed class Signal(TimeProvider time)
{
    private volatile TaskCompletionSource _set = NewSource();

    public void Set() => _set.TrySetResult();

    /// <returns>False if the time ran out first.</returns>
    public async Task<bool> WaitAsync(TimeSpan timeout, CancellationToken cancel)
    {
        await _set.Task.WaitAsync(timeout, time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        if (!_set.Task.IsCompleted)
        {
            return false;
        }

        _set = NewSource();
        return true;
    }

    private static TaskCompletionSource NewSource() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
