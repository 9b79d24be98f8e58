using Oledd.Daemon.Operations;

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

    private readonly Dictionary<Connection, int> _held = [];
    private int _sum;
    private TaskCompletionSource? _changed;

    /// <summary>Notes how much a connection holds now.</summary>
    public void Note(Connection connection, int bytes)
    {
        _held.Remove(connection, out int before);
        if (bytes > 0)
        {
            _held[connection] = bytes;
        }

        _sum += bytes - before;
        if (bytes != before)
        {
            Garbage.SweepIfPilingUp();
        }

        while (_sum > Total && Staying.Sum(holder => _held[holder]) > Total)
        {
            LargestHolder(spared: connection).Abort();
        }

        _changed?.SetResult();
        _changed = null;
    }

    /// <summary>Call before a buffer grows. Those who were cut off need a turn to let go of theirs.</summary>
    public async ValueTask WaitForRoomAsync(Connection connection)
    {
        while (_sum > Total && !connection.IsAborted)
        {
            _changed ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await _changed.Task;
        }
    }

    private IEnumerable<Connection> Staying => _held.Keys.Where(holder => !holder.IsAborted);

    /// <param name="spared">The one that is moving, which goes only if its user has no other.</param>
    private Connection LargestHolder(Connection spared)
    {
        IEnumerable<Connection> greediest = Staying
            .GroupBy(holder => holder.User)
            .MaxBy(holders => holders.Sum(holder => _held[holder]))!;
        return greediest.Where(holder => holder != spared).MaxBy(holder => _held[holder]) ?? spared;
    }
}
