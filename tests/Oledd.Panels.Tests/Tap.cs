using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;
using Oledd.Panels.Buses;
using Oledd.Panels.Emulation;

namespace Oledd.Panels.Tests;

/// <summary>Sits between a driver and its panel: records the messages, and imitates awkward hardware.</summary>
internal sealed class Tap : IHardware, II2cPort, ISpiPort
{
    private EmulatedPanel _panel = null!;

    /// <summary>In hex. Status reads are left out.</summary>
    public List<string> Messages { get; } = [];

    public int Refusals { get; private set; }

    /// <summary>Longer I2C messages are refused.</summary>
    public int Limit { get; init; } = int.MaxValue;

    /// <summary>Takes a length modulo 256 before checking it, as Linux's CP2112 driver does.</summary>
    public bool CutsLengthTo8Bits { get; init; }

    /// <summary>Replaces the chip's status byte.</summary>
    public Func<byte>? Status { get; init; }

    /// <summary>Asked before each message. While true, the panel stays as it is, and receives nothing.</summary>
    public Func<bool> IsLoose { get; set; } = () => false;

    /// <summary>Picks the I2C messages that the chip acknowledges and then ignores.</summary>
    public Func<string, bool> Ignores { get; set; } = _ => false;

    public BusLedger Ledger { get; init; } = new();

    public int ClockHz => new EmulatedI2c(_panel).ClockHz;

    public int LongestMessage => 8192;

    public IHardware To(EmulatedPanel panel)
    {
        _panel = panel;
        return this;
    }

    public II2cPort OpenI2c() => this;

    public ISpiPort OpenSpi() => this;

    public IOutputLines OpenLines(params Pin[] pins) => new EmulatedLines(_panel, pins);

    public bool TryWrite(int address, ReadOnlySpan<byte> message)
    {
        message = CutsLengthTo8Bits ? message[..(byte)message.Length] : message;
        if (message.Length > Limit)
        {
            Refusals++;
            return false;
        }

        Record(message);
        return Ignores(Messages[^1]) || new EmulatedI2c(_panel).TryWrite(address, message);
    }

    public byte Read(int address, byte control)
    {
        FailIfLoose();
        return Status?.Invoke() ?? new EmulatedI2c(_panel).Read(address, control);
    }

    public void Write(ReadOnlySpan<byte> message)
    {
        Record(message);
        new EmulatedSpi(_panel).Write(message);
    }

    public void LockBus()
    {
    }

    public void UnlockBus()
    {
    }

    public void Claim()
    {
    }

    public void Dispose()
    {
    }

    private void Record(ReadOnlySpan<byte> message)
    {
        FailIfLoose();
        Messages.Add(BitConverter.ToString(message.ToArray()).Replace('-', ' '));
    }

    private void FailIfLoose()
    {
        if (IsLoose())
        {
            throw new IOException("a loose wire");
        }
    }
}
