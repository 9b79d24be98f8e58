namespace Oledd.Panels.Buses;

/// <summary>Learns an adapter's longest message by bisection. A refusal costs a system call, and no bus time.</summary>
internal sealed class MessageLimit(int longest)
{
    private const int Shortest = 2;

    private int _longestAccepted = Shortest;
    private int? _shortestRefused;

    public int Bytes => _shortestRefused is { } refused ? (_longestAccepted + refused) / 2 : longest;

    public void Accepted(int length) => _longestAccepted = Math.Max(_longestAccepted, length);

    public void Refused(int length)
    {
        if (length <= _longestAccepted)
        {
            throw new IOException($"the I2C adapter refuses a message of {length} bytes: check its driver's log");
        }

        _shortestRefused = length;
    }
}
