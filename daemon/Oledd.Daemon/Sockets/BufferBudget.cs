namespace Oledd.Daemon.Sockets;

/// <summary>
/// Bounds the memory in half-received requests and unread replies. When it runs out, the largest holder of the
/// greediest user is cut off, rather than the newcomer refused, so stalled clients can't shut others out. Thread-safe.
/// </summary>
internal sealed class BufferBudget
{
    /// <summary>A buffer up to this size is not counted.</summary>
    public const int Free = 4096;

    private const int Total = 6 << 20;

    private readonly Lock _gate = new();
    private readonly Dictionary<Connection, int> _held = [];

    /// <summary>Notes how much a connection holds, or is about to.</summary>
    public void Note(Connection connection, int bytes)
    {
        lock (_gate)
        {
            if (bytes == 0 || connection.IsAborted)
            {
                _held.Remove(connection);
                return;
            }

            _held[connection] = bytes;
            while (_held.Values.Sum() > Total)
            {
                Connection largest = LargestHolder(spared: connection);
                _held.Remove(largest);
                largest.Abort();
            }
        }
    }

    /// <param name="spared">The one that is moving, which goes only if its user has no other.</param>
    private Connection LargestHolder(Connection spared)
    {
        IEnumerable<Connection> greediest = _held.Keys
            .GroupBy(holder => holder.User)
            .MaxBy(holders => holders.Sum(holder => _held[holder]))!;
        return greediest.Where(holder => holder != spared).MaxBy(holder => _held[holder]) ?? spared;
    }
}
