using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using Oledd.Layers.Reading;
using Oledd.Values;

namespace Oledd.Daemon.Scenes;

/// <summary>The values that clients have published, for all panels. Thread-safe.</summary>
internal sealed class ClientValues(LiveValues live, TimeProvider time)
{
    private readonly Lock _gate = new();

    // For each transient value, the open connections that have set it. It goes with the last of them.
    private readonly Dictionary<string, HashSet<Caller>> _connections = [];
    private ImmutableDictionary<string, PublishedValue> _values = ImmutableDictionary<string, PublishedValue>.Empty;
    private Task<IEnumerable<(ValueName Name, Value Value)>>? _askingAll;

    /// <summary>A value that is not transient has come, gone or changed.</summary>
    public event Action? KeptChanged;

    /// <summary>Such a value was set again unchanged, and expires later.</summary>
    public event Action? KeptRenewed;

    /// <summary>These together with the built-in values.</summary>
    public LiveValues Live => live;

    /// <summary>Reads the field "value" of a call or of a saved entry.</summary>
    public static PublishedValue Read(Fields fields) => fields.Raw("value") switch
    {
        { ValueKind: JsonValueKind.String } => new(fields.Text("value", Quota.ValueLength)!, Moment.Never),
        { ValueKind: JsonValueKind.Number } =>
            new(fields.Number("value")!.Value.ToString(CultureInfo.InvariantCulture), Moment.Never),
        { ValueKind: JsonValueKind.Array } list => new("", Moment.Never) { Numbers = ReadNumbers(fields, list) },
        _ => throw fields.Mistyped("value", "a number, a string or a list of numbers"),
    };

    /// <summary>Reads all built-in values. Those who ask meanwhile share the answer.</summary>
    public Task<IEnumerable<(ValueName Name, Value Value)>> AskAllAsync()
    {
        lock (_gate)
        {
            return _askingAll = _askingAll is { IsCompleted: false } ? _askingAll : Task.Run(live.AskAllAsync);
        }
    }

    public IReadOnlyList<(string Name, PublishedValue Value, bool IsTransient)> List()
    {
        lock (_gate)
        {
            DropExpired();
            var sorted = _values.OrderBy(entry => entry.Key, StringComparer.Ordinal);
            return [.. sorted.Select(entry => (entry.Key, entry.Value, _connections.ContainsKey(entry.Key)))];
        }
    }

    /// <summary>Null if nobody has published the value.</summary>
    public uint? OwnerOf(string name)
    {
        lock (_gate)
        {
            return _values.GetValueOrDefault(name) is { } value && value.Expires > time.Now() ? value.Owner : null;
        }
    }

    public void Set(string name, PublishedValue value, Caller caller, bool transient = false) =>
        Replace([], [(name, value)], caller, transient);

    /// <summary>Makes all the changes in one step, or none.</summary>
    /// <param name="under">The caller's other values go, if they have these names or are under them.</param>
    /// <param name="changes">With each name once. Null withdraws a value, if there is one.</param>
    public void Replace(
        HashSet<string> under, (string Name, PublishedValue? Value)[] changes, Caller caller, bool transient)
    {
        // One value is always whole, and its frame should not have to wait for the lock.
        if (under.Count == 0 && changes.Length == 1)
        {
            Apply(under, changes, caller, transient);
            return;
        }

        lock (live.Together)
        {
            Apply(under, changes, caller, transient);
        }
    }

    public void Remove(string name, Caller caller)
    {
        bool wasKept;
        lock (_gate)
        {
            DropExpired();
            if (!_values.TryGetValue(name, out PublishedValue? value))
            {
                throw RefusalException.NotFound("name", "value", name, _values.Keys);
            }

            caller.RequireOwnership(value.Owner, "value", name);
            wasKept = !_connections.ContainsKey(name);
            Drop([name]);
        }

        live.Announce(name);
        if (wasKept)
        {
            KeptChanged?.Invoke();
        }
    }

    /// <summary>Drops the transient values that only this closed connection has set.</summary>
    public void Forget(Caller caller)
    {
        using Lock.Scope together = live.Together.EnterScope();
        string[] orphans;
        lock (_gate)
        {
            foreach (HashSet<Caller> setters in _connections.Values)
            {
                setters.Remove(caller);
            }

            orphans = [.. _connections.Where(entry => entry.Value.Count == 0).Select(entry => entry.Key)];
            Drop(orphans);
        }

        Array.ForEach(orphans, live.Announce);
    }

    private static double[] ReadNumbers(Fields fields, JsonElement list)
    {
        if (list.GetArrayLength() > PublishedValue.LongestList)
        {
            throw fields.OverLimit("value", $"has more than {PublishedValue.LongestList} numbers");
        }

        return [.. list.EnumerateArray().Select(ReadNumber)];

        double ReadNumber(JsonElement entry, int index) =>
            entry.ValueKind == JsonValueKind.Number && entry.TryGetDouble(out double number) && double.IsFinite(number)
                ? number
                : throw fields.Error("value", $"must hold only numbers, but entry {index + 1} is none");
    }

    /// <summary>What shows a value looks again when it was to expire, which is too late for a shorter ttl.</summary>
    private static bool ShowsAlike(PublishedValue? old, PublishedValue? next) =>
        old is null || next is null ? old == next : old.ReadsAs(next) && next.Expires >= old.Expires;

    private void Apply(
        HashSet<string> under, (string Name, PublishedValue? Value)[] changes, Caller caller, bool transient)
    {
        List<string> changed = [];
        bool isKeptChanged = false, isKeptRenewed = false;
        lock (_gate)
        {
            TimeSpan now = time.Now();
            if (under.Count > 0 || changes.Any(change => !(_values.GetValueOrDefault(change.Name)?.Expires > now)))
            {
                DropExpired();
            }

            changes = [.. changes, .. Superseded(under, changes, caller)];
            ImmutableDictionary<string, PublishedValue> next = Admit(changes, caller);
            foreach ((string name, PublishedValue? value) in changes)
            {
                PublishedValue? old = _values.GetValueOrDefault(name);
                bool wasKept = !_connections.Remove(name, out HashSet<Caller>? setters) && old is not null;
                bool isKept = !transient && value is not null;
                if (transient && value is not null)
                {
                    _connections[name] = setters ?? [];
                    _connections[name].Add(caller);
                }

                bool isSame = ShowsAlike(old, value);
                isKeptChanged |= wasKept != isKept || (isKept && !isSame);
                isKeptRenewed |= isKept && value?.Expires != old?.Expires;
                if (!isSame)
                {
                    changed.Add(name);
                }
            }

            _values = next;
            live.Store(_values);
        }

        changed.ForEach(live.Announce);
        if (isKeptChanged)
        {
            KeptChanged?.Invoke();
        }
        else if (isKeptRenewed)
        {
            KeptRenewed?.Invoke();
        }
    }

    /// <summary>Even root leaves other users' values alone unless it names them.</summary>
    private IEnumerable<(string, PublishedValue?)> Superseded(
        HashSet<string> under, (string Name, PublishedValue? Value)[] changes, Caller caller) => under.Count == 0
        ? []
        : _values
            .Where(entry => entry.Value.Owner == caller.User && ValueName.IsUnder(entry.Key, under))
            .Select(entry => entry.Key)
            .Except(changes.Select(change => change.Name))
            .Select(name => (name, default(PublishedValue)));

    /// <summary>Refuses a caller who may not make the changes, and returns the values as they will be.</summary>
    private ImmutableDictionary<string, PublishedValue> Admit(
        (string Name, PublishedValue? Value)[] changes, Caller caller)
    {
        ImmutableDictionary<string, PublishedValue> next = _values;
        string? added = null;
        foreach ((string name, PublishedValue? value) in changes)
        {
            uint? owner = _values.GetValueOrDefault(name)?.Owner;
            caller.RequireOwnership(owner ?? caller.User, "value", name);
            next = value is null ? next.Remove(name) : next.SetItem(name, value with { Owner = owner ?? caller.User });
            added = owner is null && value is not null ? name : added;
        }

        if (added is not null)
        {
            IEnumerable<uint> others = next.Remove(added).Values.Select(other => other.Owner);
            Quota.RequireRoom("values", Quota.ValuesPerUser, others, caller.User);
        }

        return next;
    }

    private void DropExpired()
    {
        TimeSpan now = time.Now();
        Drop([.. _values.Where(entry => entry.Value.Expires <= now).Select(entry => entry.Key)]);
    }

    private void Drop(string[] names)
    {
        _values = _values.RemoveRange(names);
        Array.ForEach(names, name => _connections.Remove(name));
        live.Store(_values);
    }
}
