namespace Oledd.Daemon.Displays;

/// <summary>Runs work one piece at a time, in the order of asking. It has no thread while it is idle.</summary>
internal sealed class WorkQueue
{
    private readonly Lock _gate = new();
    private Task _last = Task.CompletedTask;

    /// <summary>A failure goes to this caller alone.</summary>
    public Task RunAsync(Func<Task> work)
    {
        lock (_gate)
        {
            return _last = RunAfterAsync(_last, work);
        }
    }

    /// <inheritdoc cref="RunAsync(Func{Task})"/>
    public Task RunAsync(Action work) => RunAsync(() =>
    {
        work();
        return Task.CompletedTask;
    });

    private static async Task RunAfterAsync(Task previous, Func<Task> work)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        await work();
    }
}
