namespace Oledd.Base;

/// <summary>
/// Decides whose entries stay in a pool that users share. Each user has a share, and all together have two. When those
/// are full, unused entries go first, and then those of the user who has the most. The daemon, which is the user null,
/// has a share apart from them. Not thread-safe.
/// </summary>
/// <param name="lifetime">An entry that was not claimed for this long is unused.</param>
/// <param name="drop">Frees an entry that nobody holds any more.</param>
public sealed class Shares<TKey>(int share, TimeSpan lifetime, Action<TKey> drop)
    where TKey : notnull
{
    private const int SharesInAll = 2;

    private readonly Holding _daemon = new();
    private readonly Dictionary<uint, Holding> _users = [];
    private int _heldByUsers;

    /// <summary>Whether a user with no more room gives up their oldest entry, instead of being refused.</summary>
    public bool ReplacesOldest { get; init; }

    /// <summary>Call at each use. Returns whether the user may have the entry. A repeat allocates nothing.</summary>
    public bool Claim(TKey key, uint? user, TimeSpan now)
    {
        Holding own = user is { } id ? _users.GetValueOrDefault(id) ?? new Holding(id) : _daemon;
        if (own.Entries.TryGetValue(key, out LinkedListNode<(TKey, TimeSpan)>? entry))
        {
            own.ByAge.Remove(entry);
            entry.Value = (key, now);
            own.ByAge.AddLast(entry);
            return true;
        }

        bool isFull = own.Count == share || (user is not null && _heldByUsers == SharesInAll * share);
        Holding? giver = isFull ? WhoMakesWay(own, now) : null;
        if (isFull && giver is null)
        {
            return false;
        }

        own.Entries[key] = own.ByAge.AddLast((key, now));
        if (user is not null)
        {
            _users[user.Value] = own;
            _heldByUsers++;
        }

        if (giver is not null)
        {
            ReleaseOldest(giver);
        }

        return true;
    }

    private Holding? WhoMakesWay(Holding own, TimeSpan now)
    {
        Holding largest = own;
        if (own.Count < share)
        {
            foreach (Holding other in _users.Values)
            {
                if (now - other.Oldest.LastUse > lifetime)
                {
                    return other;
                }

                largest = other.Count > largest.Count ? other : largest;
            }
        }

        // Users who are one entry apart would take it from each other for ever.
        if (largest.Count > own.Count + 1)
        {
            return largest;
        }

        return own.Count > 0 && (ReplacesOldest || now - own.Oldest.LastUse > lifetime) ? own : null;
    }

    private void ReleaseOldest(Holding holding)
    {
        TKey key = holding.Oldest.Key;
        holding.ByAge.RemoveFirst();
        holding.Entries.Remove(key);
        if (holding.User is { } user)
        {
            _heldByUsers--;
            if (holding.Count == 0)
            {
                _users.Remove(user);
            }
        }

        if (!_users.Values.Append(_daemon).Any(other => other.Entries.ContainsKey(key)))
        {
            drop(key);
        }
    }

    private sealed class Holding(uint? user = null)
    {
        public uint? User => user;

        public Dictionary<TKey, LinkedListNode<(TKey, TimeSpan)>> Entries { get; } = [];

        public LinkedList<(TKey, TimeSpan)> ByAge { get; } = [];

        public int Count => Entries.Count;

        public (TKey Key, TimeSpan LastUse) Oldest => ByAge.First!.Value;
    }
}
