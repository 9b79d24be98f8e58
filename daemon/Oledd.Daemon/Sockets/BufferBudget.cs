namespace Oledd.Daemon.Sockets;

/// <summary>
/// Bounds the memory in half-received requests and unread replies. When it runs out, the largest holder of the
/// greediest user is cut off, rather than the newcomer refused, so stalled clients can't shut others out.
/// </summary>
internal sealed class BufferBudget
{
    /// <summary>A buffer up to this size is not counted.</summary>
    public const int Free = 4096;

    private const int Total = 6 << 20;

    private readonly Lock _gate = new();
    private readonly Dictionary<Connection, int> _held = [];

    /// <summary>Notes how much a connection holds now.</summary>
    public void Note(Connection connection, int bytes)
    {
        var evicted = new List<Connection>();
        lock (_gate)
        {
            if (bytes == 0)
            {
                _held.Remove(connection);
                return;
            }

            _held[connection] = bytes;
            while (_held.Values.Sum() > Total)
            {
                var greediest = _held.GroupBy(held => held.Key.User).MaxBy(user => user.Sum(held => held.Value))!;
                Connection largest = greediest.Where(held => held.Key != connection)
                    .DefaultIfEmpty(new(connection, bytes))
                    .MaxBy(held => held.Value).Key;
                _held.Remove(largest);
                evicted.Add(largest);
            }
        }

        evicted.ForEach(holder => holder.Abort());
    }
}
