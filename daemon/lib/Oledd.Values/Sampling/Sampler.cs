using Oledd.Values.Kernel;

namespace Oledd.Values.Sampling;

/// <summary>
/// Reads probes on its own threads. A probe is read again just before its reading expires, for as long as somebody
/// asks for each reading, so a frame finds fresh values waiting. A thread ends when its probes fall out of use.
/// </summary>
/// <param name="openMachine">Called once for each worker.</param>
/// <param name="threaded">False leaves all reading to <see cref="Step()"/>, for virtual time.</param>
/// <param name="arrived">Called when there is a new reading for someone who was given an outdated one.</param>
internal sealed class Sampler(WallClock clock, Func<Machine> openMachine, bool threaded, Action arrived)
{
    /// <summary>How long before it is needed a reading is taken.</summary>
    public static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(100);

    /// <summary>After this long, a probe that has not answered counts as missing.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>
    /// A user's share of threads; all users together have two, and the daemon has its own. A user's further workers
    /// share one spare thread. A client can name every mount, and hosts can have hundreds.
    /// </summary>
    public const int MostWorkers = 64;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Worker> _workers = [];

    // This one reads all that answers at once. It keeps its buffers when its thread ends.
    private readonly Worker _common = new("", openMachine());

    /// <summary>Takes unexpected exceptions. Without it they are thrown.</summary>
    public BugLog? Bugs { get; set; }

    /// <summary>The latest reading, at once.</summary>
    public (object? Reading, Freshness Freshness) Latest(Job job, TimeSpan now, bool maySample, uint? user)
    {
        lock (_gate)
        {
            if (maySample)
            {
                Want(job, now, user);
            }

            TimeSpan givenUp = job.Worker?.BusySince + Patience ?? Moment.Never;
            Freshness freshness =
                now < job.Expires ? new Freshness(job.Expires)
                : !maySample ? new Freshness(now, IsPending: true)
                : now < job.PendingUntil ? new Freshness(job.PendingUntil, IsPending: true)
                : now < givenUp ? new Freshness(givenUp)
                : new Freshness(Moment.Never, IsSilent: true);

            // A job that has no expiry yet holds at most a baseline.
            bool isUsable = !freshness.IsSilent && !job.HasFailed && job.Expires != TimeSpan.MinValue;
            return (isUsable ? job.Latest : null, freshness with { HasFailed = job.HasFailed });
        }
    }

    /// <summary>Does the threads' work on the caller's. Returns when there is more.</summary>
    public TimeSpan Step() => _workers.Values.ToArray().Min(Step) ?? Moment.Never;

    private void Want(Job job, TimeSpan now, uint? user)
    {
        bool isFresh = now < job.Expires;
        job.IsWanted = true;
        job.IsAwaited |= !isFresh;

        // Another user's spare thread may hang on one of that user's mounts.
        if (job.Worker is { IsSpare: true } spare && spare.User != user && spare.Reading != job && HasRoom(user))
        {
            spare.Jobs.Remove(job);
            job.Worker = null;
        }

        if (job.Worker is null)
        {
            job.Worker = Wake(job.Probe.Worker, user);
            job.Worker.Jobs.Add(job);
            job.Due = isFresh ? job.Expires - HeadStart : now;
            job.PendingUntil = isFresh ? TimeSpan.MinValue : now + Patience;
        }
    }

    private bool HasRoom(uint? user)
    {
        (int own, int ofUsers) = (0, 0);
        foreach (Worker worker in _workers.Values)
        {
            own += worker.User == user ? 1 : 0;
            ofUsers += worker.User is null ? 0 : 1;
        }

        return own < MostWorkers && (user is null || ofUsers < 2 * MostWorkers);
    }

    /// <summary>Wakes a worker, or starts it. It looks at its jobs once the lock is free.</summary>
    private Worker Wake(string? name, uint? user)
    {
        bool isSpare = name is not null && !_workers.ContainsKey(name) && !HasRoom(user);
        name = isSpare ? $"spare {user}" : name ?? _common.Name;
        if (_workers.TryGetValue(name, out Worker? worker))
        {
            worker.Alarm.Ring();
            return worker;
        }

        worker = name == _common.Name ? _common : new Worker(name, openMachine()) { User = user, IsSpare = isSpare };
        if (threaded)
        {
            Start(worker);
        }

        return _workers[name] = worker;
    }

    private void Start(Worker worker) => new Thread(() =>
    {
        while (Step(worker) is { } due)
        {
            worker.Alarm.SleepUntil(due);
        }
    })
    { Name = "sampler", IsBackground = true }.Start();

    /// <summary>Reads what is due. Returns when there is more, or null if the worker is finished.</summary>
    private TimeSpan? Step(Worker worker)
    {
        bool awaited = false;
        TimeSpan? due;
        while (TakeNext(worker, out due) is { } job)
        {
            bool succeeded = TryRead(job, worker.Machine, out object? reading);
            awaited |= Finish(job, reading, succeeded);
        }

        if (awaited)
        {
            Bugs.GuardOrRun("sampler", arrived);
        }

        return due;
    }

    private Job? TakeNext(Worker worker, out TimeSpan? due)
    {
        lock (_gate)
        {
            TimeSpan now = clock.Time.Now();
            (due, worker.BusySince, worker.Reading) = (null, now, null);
            for (int index = worker.Jobs.Count - 1; index >= 0; index--)
            {
                Job job = worker.Jobs[index];
                if (job.ChangeDue <= now && job.Due > now)
                {
                    (job.ChangeDue, job.IsAwaited) = (null, true);
                    return worker.Reading = job;
                }

                if (job.Due > now)
                {
                    TimeSpan next = Moment.Earliest(job.Due, job.ChangeDue ?? Moment.Never);
                    due = Moment.Earliest(due ?? Moment.Never, next);
                }
                else if (job.IsWanted)
                {
                    job.IsWanted = false;
                    return worker.Reading = job;
                }
                else
                {
                    worker.Jobs.RemoveAt(index);
                    Bugs.GuardOrRun(job.Place, job.Retire);
                }
            }

            worker.BusySince = null;
            if (due is null)
            {
                _workers.Remove(worker.Name);
            }

            return null;
        }
    }

    private bool TryRead(Job job, Machine machine, out object? reading)
    {
        reading = job.Latest;
        try
        {
            job.Watching ??= job.Probe.Watch is { } watch ? StartWatching(job, watch, machine) : null;
            reading = job.Probe.Read(machine, reading);
            return true;
        }
        catch (Exception bug) when (Bugs is not null)
        {
            Bugs.Report(job.Place, bug);
            return false;
        }
    }

    /// <summary>Returns whether somebody waits for this reading.</summary>
    private bool Finish(Job job, object? reading, bool succeeded)
    {
        lock (_gate)
        {
            TimeSpan now = clock.Time.Now();
            job.Latest = reading;
            if (succeeded && job.NeedsBaseline)
            {
                (job.NeedsBaseline, job.IsWanted, job.Due) = (false, true, now + HeadStart);
                return false;
            }

            // The reading serves the tick that it was taken ahead of, and expires at the one after.
            job.HasFailed = !succeeded;
            job.Expires = clock.NextTick(job.Probe.Period, now + 2 * HeadStart);
            job.Due = job.Expires - HeadStart;
            job.PendingUntil = TimeSpan.MinValue;
            bool awaited = job.IsAwaited;
            job.IsAwaited = false;
            return awaited;
        }
    }

    private IDisposable? StartWatching(Job job, ChangeWatch watch, Machine machine)
    {
        return watch(machine, () => NoteChange(job), Bugs is null ? null : NoteFailure);

        // The announcement that the watch failed on may have been of a change.
        void NoteFailure(Exception bug)
        {
            Bugs.Report(job.Place, bug);
            NoteChange(job);
        }
    }

    /// <summary>Changes come in bursts, so the reading waits a moment for the rest.</summary>
    private void NoteChange(Job job)
    {
        lock (_gate)
        {
            if (job is { Worker: { } worker, ChangeDue: null })
            {
                job.ChangeDue = clock.Time.Now() + HeadStart;
                worker.Alarm.Ring();
            }
        }
    }
}

/// <summary>A thread of the sampler, and the jobs that it reads.</summary>
internal sealed class Worker(string name, Machine machine)
{
    public string Name => name;

    public Machine Machine => machine;

    /// <summary>Who it was started for; null for the daemon.</summary>
    public uint? User { get; init; }

    public bool IsSpare { get; init; }

    /// <summary>The job that it is reading.</summary>
    public Job? Reading { get; set; }

    /// <summary>When the reading that it is taking began.</summary>
    public TimeSpan? BusySince { get; set; }

    public List<Job> Jobs { get; } = [];

    public Alarm Alarm { get; } = new(machine.Time);
}
