using Microsoft.Extensions.Logging;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Storage;

/// <summary>
/// Puts back the layers and values that the last daemon saved, and saves them within a second of a change.
/// </summary>
internal sealed class SavedState : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);

    // A value that keeps coming unchanged must not keep the daemon writing.
    private static readonly TimeSpan RenewalDelay = TimeSpan.FromMinutes(1);

    private readonly Lock _gate = new();
    private readonly StoredFile _file;
    private readonly ClientValues _values;
    private readonly TimeProvider _time;
    private readonly BugLog _bugs;
    private readonly ITimer _timer;
    private readonly ITimer _renewalTimer;
    private readonly ITimer _retryTimer;
    private IReadOnlyList<Scene> _scenes = [];
    private bool _changed;
    private bool _renewed;
    private bool _behind;

    public SavedState(
        string path, IReadOnlyList<Scene> scenes, ClientValues values, TimeProvider time, ILogger log, BugLog bugs)
    {
        _file = new StoredFile(path, "clients' layers and values", Restore, log);
        _values = values;
        _time = time;
        _bugs = bugs;
        (_timer, _renewalTimer, _retryTimer) = (NewTimer(), NewTimer(), NewTimer());

        // Restoring counts as a change, so whatever was rescued from a damaged file is saved again.
        Follow(scenes);
        values.KeptChanged += NoteChange;
        values.KeptRenewed += NoteRenewal;
        lock (_gate)
        {
            _file.TryLoad();
        }

        ITimer NewTimer() => time.CreateTimer(_ => Save(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Why the latest changes are not saved, if they are not.</summary>
    public string? Problem => _behind ? _file.Problem : null;

    /// <summary>Saves these scenes in place of the earlier ones.</summary>
    public void Follow(IReadOnlyList<Scene> scenes)
    {
        foreach (Scene scene in scenes.Except(_scenes))
        {
            scene.KeptLayersChanged += NoteChange;
        }

        _scenes = scenes;
    }

    public void Dispose()
    {
        _timer.Dispose();
        _renewalTimer.Dispose();
        _retryTimer.Dispose();
        Save();
    }

    private void Restore(byte[] file) => SavedFormat.Read(file, _scenes, _values, _time.Now());

    private void NoteChange()
    {
        if (!Interlocked.Exchange(ref _changed, true))
        {
            _timer.Change(Delay, Timeout.InfiniteTimeSpan);
        }
    }

    private void NoteRenewal()
    {
        if (!Interlocked.Exchange(ref _renewed, true))
        {
            _renewalTimer.Change(RenewalDelay, Timeout.InfiniteTimeSpan);
        }
    }

    private void Save() => _bugs.Guard("saving layers and values", () =>
    {
        lock (_gate)
        {
            bool renewed = Interlocked.Exchange(ref _renewed, false);
            if (Interlocked.Exchange(ref _changed, false) || renewed || _behind)
            {
                _behind = !_file.TryReplace(stream => SavedFormat.Write(stream, _scenes, _values, _time.Now()));
                _retryTimer.Change(
                    _behind ? StoredFile.RetryDelay : Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            }
        }
    });
}
