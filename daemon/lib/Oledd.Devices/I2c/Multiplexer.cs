using System.Collections.Concurrent;

namespace Oledd.Devices.I2c;

/// <summary>
/// One channel of a TCA9548A. A channel is open only during its panel's transfers, and only one on a bus at a time.
/// That keeps panels with the same address apart, even behind different multiplexers or in different processes.
/// </summary>
/// <param name="write">Writes the multiplexer's one register.</param>
public sealed class Multiplexer(string bus, II2cPort port, int channel, Func<byte, bool> write)
{
    // The threads of one process queue here, so that at most one of them polls for the port's lock.
    private static readonly ConcurrentDictionary<string, Lock> ThreadLocks = [];

    private readonly Lock _threadLock = ThreadLocks.GetOrAdd(bus, new Lock());

    public Selection Select()
    {
        _threadLock.Enter();
        try
        {
            port.LockBus();
            Write((byte)(1 << channel));
            return new Selection(this);
        }
        catch (IOException)
        {
            Unlock();
            throw;
        }
    }

    private void Write(byte channels)
    {
        if (!write(channels))
        {
            throw new IOException($"the I2C adapter {bus} cannot send the single byte that a multiplexer needs");
        }
    }

    private void Deselect()
    {
        try
        {
            Write(0);
        }
        finally
        {
            Unlock();
        }
    }

    private void Unlock()
    {
        port.UnlockBus();
        _threadLock.Exit();
    }

    public readonly struct Selection(Multiplexer multiplexer) : IDisposable
    {
        public void Dispose() => multiplexer.Deselect();
    }
}
