using System.Collections.Concurrent;

namespace Oledd.Daemon.Operations;

/// <summary>
/// A lock for each user, which a thread holds while it works for that user, and gets in the order of asking. So however
/// many clients a user has, it keeps one thread busy, and the kernel shares the processors evenly between users.
/// </summary>
internal sealed class UserLocks
{
    private readonly ConcurrentDictionary<uint, SemaphoreSlim> _locks = [];

    /// <exception cref="OperationCanceledException">The client went while it waited.</exception>
    public UserLock Take(uint user, CancellationToken gone = default) =>
        new(_locks.GetOrAdd(user, _ => new SemaphoreSlim(1)), gone);
}

/// <summary>One user's lock, held until it is disposed.</summary>
internal sealed class UserLock : IDisposable
{
    private readonly SemaphoreSlim _semaphore;

    public UserLock(SemaphoreSlim semaphore, CancellationToken gone)
    {
        _semaphore = semaphore;
        Take(gone);
    }

    /// <summary>Lets the user's other clients go on while this one waits.</summary>
    public void ReleaseUntil(Task task)
    {
        _semaphore.Release();
        try
        {
            // A task's own wait spins before it sleeps, and a frame or a reload outlasts any spin.
            if (!task.IsCompleted)
            {
                ((IAsyncResult)task).AsyncWaitHandle.WaitOne();
            }

            task.GetAwaiter().GetResult();
        }
        finally
        {
            Take(CancellationToken.None);
        }
    }

    public void Dispose() => _semaphore.Release();

    // Only asynchronous waiters are served in order.
    private void Take(CancellationToken gone) => _semaphore.WaitAsync(gone).GetAwaiter().GetResult();
}
