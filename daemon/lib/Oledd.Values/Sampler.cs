using Oledd.Base;

namespace Oledd.Values;

/// <summary>
/// Reads sources on its own threads. A source is read again just before its reading expires, for as long as somebody
/// asks for each reading, so a frame finds fresh values waiting. A thread ends when its sources fall out of use.
/// </summary>
/// <param name="threaded">False leaves all reading to <see cref="Step()"/>, for virtual time.</param>
/// <param name="arrived">Called when there is a new reading for someone who was given an outdated one.</param>
internal sealed class Sampler(WallClock clock, string root, bool threaded, Action arrived)
{
    /// <summary>How long before it is needed a reading is taken.</summary>
    public static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(100);

    /// <summary>After this long, a source that has not answered counts as missing.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>Further lanes share one thread. A client can name every mount, and some hosts have hundreds.</summary>
    public const int MostLanes = 64;

    private const string SpareLane = "spare";

    private readonly Lock _gate = new();
    private readonly List<Worker> _workers = [];
    private readonly Worker _shared = new(root, lane: null, clock.Time);

    /// <summary>The latest reading, at once. The query learns how long that is good for.</summary>
    public T? Latest<T>(Source<T> source, Query query)
    {
        lock (_gate)
        {
            bool isFresh = query.Now < source.Expires;
            if (query.MaySample)
            {
                Want(source, isFresh, query.Now);
            }

            if (isFresh)
            {
                query.Note(source.Expires, isPending: false);
            }
            else if (!query.MaySample)
            {
                query.Note(query.Now, isPending: true);
            }
            else if (query.Now < source.PendingUntil)
            {
                query.Note(source.PendingUntil, isPending: true);
            }
            else if (WorkerOf(source.LaneInUse)?.BusySince + Patience is { } givenUp)
            {
                if (query.Now >= givenUp)
                {
                    query.NoteSilence();
                    return default;
                }

                query.Note(givenUp, isPending: false);
            }

            return source.Latest;
        }
    }

    /// <summary>Does the threads' work on the caller's. Returns when there is more.</summary>
    public TimeSpan Step() =>
        _workers.ToArray().Select(worker => Step(worker) ?? Moment.Never).Append(Moment.Never).Min();

    private void Want(Source source, bool isFresh, TimeSpan now)
    {
        source.IsWanted = true;
        source.IsAwaited |= !isFresh;
        if (source.Due is not null)
        {
            return;
        }

        source.Due = isFresh ? source.Expires - HeadStart : now;
        source.PendingUntil = isFresh ? TimeSpan.MinValue : now + Patience;
        bool hasRoom = _workers.Count < MostLanes || source.Lane is null || WorkerOf(source.Lane) is not null;
        string? lane = source.LaneInUse = hasRoom ? source.Lane : SpareLane;
        Worker worker = WorkerOf(lane) ?? (lane is null ? _shared : new Worker(root, lane, clock.Time));
        worker.Sources.Add(source);
        if (_workers.Contains(worker))
        {
            worker.Alarm.Ring();
            return;
        }

        _workers.Add(worker);
        if (threaded)
        {
            Start(worker);
        }
    }

    private Worker? WorkerOf(string? lane)
    {
        foreach (Worker worker in _workers)
        {
            if (worker.Lane == lane)
            {
                return worker;
            }
        }

        return null;
    }

    /// <summary>Changes come in bursts, so the reading waits a moment for the rest.</summary>
    private void NoteChange(Source source)
    {
        lock (_gate)
        {
            if (source.Due is not null && source.ChangeDue is null)
            {
                source.ChangeDue = clock.Time.Now() + HeadStart;
                WorkerOf(source.LaneInUse)?.Alarm.Ring();
            }
        }
    }

    private void StartWatching(Source source) => source.Watching = source.Watch?.Invoke(() => NoteChange(source));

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
        while (TakeNext(worker, out due) is { } source)
        {
            if (source is { Watch: not null, Watching: null })
            {
                StartWatching(source);
            }

            source.Read(worker.Files);
            awaited |= Finish(source);
        }

        if (awaited)
        {
            arrived();
        }

        return due;
    }

    private Source? TakeNext(Worker worker, out TimeSpan? due)
    {
        lock (_gate)
        {
            TimeSpan now = clock.Time.Now();
            (due, worker.BusySince) = (null, now);
            for (int index = worker.Sources.Count - 1; index >= 0; index--)
            {
                Source source = worker.Sources[index];
                if (source.ChangeDue <= now && source.Due > now)
                {
                    (source.ChangeDue, source.IsAwaited) = (null, true);
                    return source;
                }

                if (source.Due > now)
                {
                    TimeSpan next = Moment.Earliest(source.Due.Value, source.ChangeDue ?? Moment.Never);
                    due = Moment.Earliest(due ?? Moment.Never, next);
                }
                else if (source.IsWanted)
                {
                    source.IsWanted = false;
                    return source;
                }
                else
                {
                    source.Watching?.Dispose();
                    (source.Due, source.ChangeDue, source.Watching) = (null, null, null);
                    worker.Sources.RemoveAt(index);
                }
            }

            worker.BusySince = null;
            if (due is null)
            {
                _workers.Remove(worker);
            }

            return null;
        }
    }

    /// <summary>Returns whether somebody waits for this reading.</summary>
    private bool Finish(Source source)
    {
        lock (_gate)
        {
            TimeSpan now = clock.Time.Now();
            if (source.NeedsBaseline)
            {
                (source.NeedsBaseline, source.IsWanted, source.Due) = (false, true, now + HeadStart);
                return false;
            }

            // The reading serves the tick that it was taken ahead of, and expires at the one after.
            source.Publish();
            source.Expires = clock.NextTick(source.Period, now + 2 * HeadStart);
            source.Due = source.Expires - HeadStart;
            source.PendingUntil = TimeSpan.MinValue;
            bool awaited = source.IsAwaited;
            source.IsAwaited = false;
            return awaited;
        }
    }

    /// <summary>The sources that one thread reads.</summary>
    private sealed class Worker(string root, string? lane, TimeProvider time)
    {
        public string? Lane => lane;

        /// <summary>When the reading that it is taking began.</summary>
        public TimeSpan? BusySince { get; set; }

        public List<Source> Sources { get; } = [];

        public KernelFiles Files { get; } = new(root);

        public Alarm Alarm { get; } = new(time);
    }
}
