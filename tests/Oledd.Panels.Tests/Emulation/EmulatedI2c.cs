using Oledd.Devices.I2c;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>The chip's I2C interface. Writes to a configured multiplexer always succeed.</summary>
internal sealed class EmulatedI2c(EmulatedPanel panel) : II2cPort
{
    public int ClockHz => panel.Settings.ClockHz ?? 400_000;

    public int LongestMessage => 8192;

    /// <summary>Nine clocks for each byte and for the address, and one each to start and stop; in ns.</summary>
    private static long WireTime(int bytes, int clockHz) => BusCosts.Clocks(9 * (bytes + 1) + 2, clockHz);

    public bool TryWrite(int address, ReadOnlySpan<byte> message)
    {
        if (address == panel.Settings.Mux?.Address)
        {
            return true;
        }

        lock (panel.Gate)
        {
            ReadOnlySpan<byte> arrived = Carry(address, message);
            panel.Module.Chip.TakeI2c(arrived);
            panel.EndWrite(wasCut: arrived.Length < message.Length);
            return true;
        }
    }

    public byte Read(int address, byte control)
    {
        lock (panel.Gate)
        {
            Carry(address, [control]);
            Carry(address, [0]);
            return panel.Module.Chip.Status;
        }
    }

    public void LockBus()
    {
    }

    public void UnlockBus()
    {
    }

    public void Dispose()
    {
    }

    private ReadOnlySpan<byte> Carry(int address, ReadOnlySpan<byte> message)
    {
        ReadOnlySpan<byte> arrived = panel.Carry(message, WireTime(message.Length, ClockHz));
        return panel.Answers && address == panel.Settings.Address
            ? arrived
            : throw new IOException($"nothing answers at address 0x{address:x2}: the virtual panel is unplugged");
    }
}
