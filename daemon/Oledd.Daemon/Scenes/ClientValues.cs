using System.Collections.Immutable;
using Oledd.Graphics;
using Oledd.Layers.Values;

namespace Oledd.Daemon.Scenes;

/// <summary>The values that clients have published, for all panels. Thread-safe.</summary>
internal sealed class ClientValues(LiveValues live, TimeProvider time)
{
    private readonly Lock _gate = new();
    private ImmutableDictionary<string, PublishedValue> _values = ImmutableDictionary<string, PublishedValue>.Empty;

    public event Action? Changed;

    public IReadOnlyList<(string Name, PublishedValue Value, uint Owner)> List()
    {
        lock (_gate)
        {
            DropExpired();
            var sorted = _values.OrderBy(entry => entry.Key, StringComparer.Ordinal);
            return [.. sorted.Select(entry => (entry.Key, entry.Value, entry.Value.Owner))];
        }
    }

    public void Set(string name, PublishedValue value, Caller caller)
    {
        lock (_gate)
        {
            if (_values.TryGetValue(name, out PublishedValue old) && old.Expires > time.Now())
            {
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

            live.Publish(_values = _values.SetItem(name, value));
        }

        Changed?.Invoke();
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
            live.Publish(_values = _values.Remove(name));
        }

        Changed?.Invoke();
    }

    private void DropExpired()
    {
        TimeSpan now = time.Now();
        _values = _values.RemoveRange(_values.Where(entry => entry.Value.Expires <= now).Select(entry => entry.Key));
    }
}
