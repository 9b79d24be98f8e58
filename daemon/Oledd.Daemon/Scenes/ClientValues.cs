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

    public void Set(string name, PublishedValue value, Caller caller, bool transient = false)
    {
        PublishedValue? old;
        bool wasKept, isSame;
        lock (_gate)
        {
            old = _values.TryGetValue(name, out PublishedValue? found) && found.Expires > time.Now() ? found : null;
            value = value with { Owner = Admit(name, old, caller) };
            _values = _values.SetItem(name, value);
            wasKept = !_connections.Remove(name, out HashSet<Caller>? setters) && old is not null;
            if (transient)
            {
                _connections[name] = setters ?? [];
                _connections[name].Add(caller);
            }

            // What shows it looks again when the old value would have expired, which is too late for a shorter ttl.
            isSame = old is not null && old.ReadsAs(value) && value.Expires >= old.Expires;
            live.Store(_values);
        }

        if (!isSame)
        {
            live.Announce(name);
        }

        bool isKept = !transient;
        if (wasKept != isKept || (isKept && !isSame))
        {
            KeptChanged?.Invoke();
        }
        else if (isKept && value.Expires != old?.Expires)
        {
            KeptRenewed?.Invoke();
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

    /// <summary>Refuses a caller who may not set the value, and returns whose it will be.</summary>
    private uint Admit(string name, PublishedValue? old, Caller caller)
    {
        if (old is { Owner: uint owner })
        {
            caller.RequireOwnership(owner, "value", name);
            return owner;
        }

        DropExpired();
        Quota.RequireRoom("values", Quota.ValuesPerUser, _values.Values.Select(other => other.Owner), caller.User);
        return caller.User;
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
