using System.Diagnostics;

namespace Oledd.Devices.I2c;

/// <summary>
/// Lets processes take turns on an I2C bus, by locking bytes of its device node. It polls, because the kernel's
/// blocking lock has no timeout, and a process that is stopped while it holds the lock must show up as a fault.
/// </summary>
internal sealed class BusLock(DeviceFile node, TimeSpan timeout)
{
    // Panels are claimed at their addresses, and no chip has these two.
    private const int BusByte = 0;
    private const int QueueByte = 1;

    public void Enter()
    {
        // A waiter holds the queue byte, so a busy process cannot take the bus again ahead of it.
        long started = Stopwatch.GetTimestamp();
        WaitFor(QueueByte, started);
        try
        {
            WaitFor(BusByte, started);
        }
        finally
        {
            node.Unlock(QueueByte);
        }
    }

    /// <summary>Does nothing if the lock is not held.</summary>
    public void Exit() => node.Unlock(BusByte);

    private void WaitFor(int offset, long started)
    {
        while (!node.TryLock(offset))
        {
            if (Stopwatch.GetElapsedTime(started) >= timeout)
            {
                throw new IOException(
                    $"another process keeps the multiplexer on {node.Path} locked: look for a stopped or hung oledd");
            }

            Thread.Sleep(1);
        }
    }
}
