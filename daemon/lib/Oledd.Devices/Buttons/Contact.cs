namespace Oledd.Devices.Buttons;

/// <summary>Tells presses from bounce by the kernel's time stamps, so that a press counts at its first touch.</summary>
internal sealed class Contact(bool closesHigh)
{
    public static readonly TimeSpan BounceTime = TimeSpan.FromMilliseconds(15);

    private long? _lastEdge;

    public bool IsPress(bool rising, long nanoseconds)
    {
        bool wasStill = _lastEdge is null || nanoseconds - _lastEdge >= BounceTime.TotalNanoseconds;
        _lastEdge = nanoseconds;
        return wasStill && rising == closesHigh;
    }
}
