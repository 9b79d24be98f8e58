using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>The chip's I2C interface. Writes to a configured multiplexer always succeed.</summary>
internal sealed class EmulatedI2c(EmulatedPanel panel) : II2cPort
{
    private const byte Continuation = 0x80;
    private const byte Data = 0x40;

    public int ClockHz => panel.Settings.ClockHz ?? 400_000;

    public int LongestMessage => 8192;

    public bool TryWrite(int address, ReadOnlySpan<byte> message)
    {
        if (address == panel.Settings.Mux?.Address)
        {
            return true;
        }

        lock (panel.Gate)
        {
            ReadOnlySpan<byte> arrived = Carry(address, message);
            Decode(arrived);
            panel.ThrowIfRuleBroken();
            if (arrived.Length < message.Length)
            {
                throw new IOException("the virtual panel cut a write short");
            }

            return true;
        }
    }

    public byte Read(int address, byte control)
    {
        lock (panel.Gate)
        {
            Carry(address, [control]);
            Carry(address, [0]);
            return (byte)(panel.Module.Chip.IsOn ? 0x00 : 0x40);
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
        // Nine clocks for each byte and for the address, and one each to start and stop.
        ReadOnlySpan<byte> arrived = panel.Carry(message, BusCosts.Clocks(9 * (message.Length + 1) + 2, ClockHz));
        return panel.Answers && address == panel.Settings.Address
            ? arrived
            : throw new IOException($"nothing answers at address 0x{address:x2}: the virtual panel is unplugged");
    }

    private void Decode(ReadOnlySpan<byte> message)
    {
        byte? control = null;
        foreach (byte value in message)
        {
            if (control is not { } current)
            {
                panel.Module.Rules.Always((value & ~(Continuation | Data)) == 0, "an invalid I2C control byte");
                control = value;
                continue;
            }

            panel.Take(isData: (current & Data) != 0, value);
            control = (current & Continuation) == 0 ? current : null;
        }
    }
}
