using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Layers.Templates;
using Oledd.Layers.Values;

namespace Oledd.Daemon.Scenes;

/// <summary>The values that clients have published, for all panels. Thread-safe.</summary>
internal sealed class ClientValues(LiveValues live, TimeProvider time)
{
    private const int LongestList = 256;

    private readonly Lock _gate = new();

    // For each transient value, the connection that it goes with.
    private readonly Dictionary<string, Caller> _connections = [];
    private ImmutableDictionary<string, PublishedValue> _values = ImmutableDictionary<string, PublishedValue>.Empty;
    private Task<IEnumerable<(ValueName Name, Value Value)>>? _askingAll;

    public event Action? Changed;

    /// <summary>A value that is not transient has come, gone or changed.</summary>
    public event Action? KeptChanged;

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
        bool wasKept = false;
        lock (_gate)
        {
            if (_values.TryGetValue(name, out PublishedValue old) && old.Expires > time.Now())
            {
                wasKept = !_connections.ContainsKey(name);
                caller.RequireOwnership(old.Owner, "value", name);
                value = value with { Owner = old.Owner };
            }
            else
            {
                DropExpired();
                IEnumerable<uint> owners = _values.Values.Select(other => other.Owner);
                Quota.RequireRoom("values", Quota.ValuesPerUser, owners, caller.User);
                value = value with { Owner = caller.User };
            }

            _connections.Remove(name);
            if (transient)
            {
                _connections.Add(name, caller);
            }

            live.Publish(_values = _values.SetItem(name, value));
        }

        Changed?.Invoke();
        if (wasKept || !transient)
        {
            KeptChanged?.Invoke();
        }
    }

    public void Remove(string name, Caller caller)
    {
        lock (_gate)
        {
            DropExpired();
            if (!_values.TryGetValue(name, out PublishedValue value))
            {
                throw RefusalException.NotFound("name", "value", name, _values.Keys);
            }

            caller.RequireOwnership(value.Owner, "value", name);
            Drop([name]);
            live.Publish(_values);
        }

        Changed?.Invoke();
        KeptChanged?.Invoke();
    }

    /// <summary>Drops a closed connection's transient values.</summary>
    public void Forget(Caller caller)
    {
        lock (_gate)
        {
            if (!_connections.ContainsValue(caller))
            {
                return;
            }

            Drop([.. _connections.Where(entry => entry.Value == caller).Select(entry => entry.Key)]);
            live.Publish(_values);
        }

        Changed?.Invoke();
    }

    private static double[] ReadNumbers(Fields fields, JsonElement list)
    {
        if (list.GetArrayLength() > LongestList)
        {
            throw fields.OverLimit("value", $"has more than {LongestList} numbers");
        }

        return [.. list.EnumerateArray().Select(ReadNumber)];

        double ReadNumber(JsonElement entry, int index) =>
            entry.ValueKind == JsonValueKind.Number && entry.TryGetDouble(out double number) && double.IsFinite(number)
                ? number
                : throw fields.Error("value", $"must hold only numbers, but entry {index + 1} is none");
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
    }
}
