namespace Oledd.Panels.Buses;

/// <summary>Learns an adapter's longest message by bisection. A refusal costs a system call, and no bus time.</summary>
internal sealed class MessageLimit(int longest)
{
    private const int Shortest = 2;

    // Linux's CP2112 driver cuts a length to 8 bits before it checks it, so it sends one byte of 257 and reports
    // success. It does refuse 255, so nothing longer is tried until an adapter has accepted that.
    private const int LongestFirstTry = byte.MaxValue;

    private int _longestAccepted = Shortest;
    private int? _shortestRefused;

    public int Bytes
    {
        get
        {
            if (_shortestRefused is { } refused)
            {
                return (_longestAccepted + refused) / 2;
            }

            return _longestAccepted < LongestFirstTry ? Math.Min(longest, LongestFirstTry) : longest;
        }
    }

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
