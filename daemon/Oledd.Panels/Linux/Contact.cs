namespace Oledd.Panels.Linux;

/// <summary>Tells presses from bounce by the kernel's time stamps, so that a press counts at its first touch.</summary>
internal sealed class Contact(bool closesHigh)
{
    private const long StillNanoseconds = 15_000_000;

    private long? _lastEdge;

    public bool IsPress(bool rising, long nanoseconds)
    {
        bool wasStill = _lastEdge is null || nanoseconds - _lastEdge >= StillNanoseconds;
        _lastEdge = nanoseconds;
        return wasStill && rising == closesHigh;
    }
}
