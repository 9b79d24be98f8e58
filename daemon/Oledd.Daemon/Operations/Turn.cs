using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Operations;

/// <summary>
/// The right to do work for a user. Each user has one, which its clients get in order of asking. So however many
/// clients a user has, it keeps one thread busy, and the kernel shares the processors evenly between users.
/// </summary>
internal sealed class Turn : IDisposable
{
    private readonly SemaphoreSlim _line;

    /// <exception cref="OperationCanceledException">The client went before its turn came.</exception>
    public Turn(Caller caller, SemaphoreSlim line, CancellationToken gone)
    {
        Caller = caller;
        _line = line;
        Take(gone);
    }

    public Caller Caller { get; }

    /// <summary>Lets the user's other clients go on while this one waits.</summary>
    public void Await(Task task)
    {
        _line.Release();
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

    public void Dispose() => _line.Release();

    // Only asynchronous waiters are served in order.
    private void Take(CancellationToken gone) => _line.WaitAsync(gone).GetAwaiter().GetResult();
}
