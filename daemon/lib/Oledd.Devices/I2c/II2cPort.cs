namespace Oledd.Devices.I2c;

public interface II2cPort : IDisposable
{
    int ClockHz { get; }

    /// <summary>The longest message worth trying. The adapter may still refuse shorter ones.</summary>
    int LongestMessage { get; }

    /// <summary>Writes one message. False means that the adapter refused it as too long, and sent nothing.</summary>
    bool TryWrite(int address, ReadOnlySpan<byte> message);

    /// <summary>Writes one byte, then reads one.</summary>
    byte Read(int address, byte control);

    /// <summary>Waits until no other process holds the bus's lock, and takes it.</summary>
    void LockBus();

    /// <summary>Never fails, and does nothing if the lock is not held.</summary>
    void UnlockBus();
}
