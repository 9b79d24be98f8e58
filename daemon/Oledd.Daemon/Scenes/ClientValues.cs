using System.Collections.Immutable;
using Oledd.Graphics;
using Oledd.Layers.Values;

namespace Oledd.Daemon.Scenes;

/// <summary>The values that clients have published, for all panels. Thread-safe.</summary>
internal sealed class ClientValues(LiveValues live, TimeProvider time)
{
    private readonly Lock _gate = new();
    private ImmutableDictionary<string, PublishedValue> _values = ImmutableDictionary<string, PublishedValue>.Empty;
    private readonly Dictionary<string, uint> _owners = [];

    public event Action? Changed;

    public IReadOnlyList<(string Name, PublishedValue Value, uint Owner)> List()
    {
        lock (_gate)
        {
            DropExpired();
            return [.. _values.Keys.Order(StringComparer.Ordinal).Select(name => (name, _values[name], _owners[name]))];
        }
    }

    public void Set(string name, PublishedValue value, Caller caller)
    {
        lock (_gate)
        {
            DropExpired();
            if (_owners.TryGetValue(name, out uint owner))
            {
                caller.RequireOwnership(owner, "value", name);
            }
            else
            {
                Quota.RequireRoom("values", Quota.ValuesPerUser, _owners.Values, caller.User);
                _owners[name] = caller.User;
            }

            _values = _values.SetItem(name, value);
            live.Publish(_values);
        }

        Changed?.Invoke();
    }

    public void Remove(string name, Caller caller)
    {
        lock (_gate)
        {
            DropExpired();
            if (!_owners.TryGetValue(name, out uint owner))
            {
                throw RefusalException.NotFound("name", "value", name, _owners.Keys);
            }

            caller.RequireOwnership(owner, "value", name);
            Drop(name);
            live.Publish(_values);
        }

        Changed?.Invoke();
    }

    private void DropExpired()
    {
        TimeSpan now = time.Now();
        foreach ((string name, PublishedValue value) in _values)
        {
            if (value.Expires <= now)
            {
                Drop(name);
            }
        }
    }

    private void Drop(string name)
    {
        _values = _values.Remove(name);
        _owners.Remove(name);
    }
}
