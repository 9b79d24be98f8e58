using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;
using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>
/// A module on any bus and with any pins, which decodes the bytes and line levels that a driver sends, and can be made
/// to fail. Any thread may use it. A second driver finds it as the first one left it.
/// </summary>
internal sealed class EmulatedPanel : IHardware
{
    private readonly Tally _traffic = new();
    private bool _isPlugged = true;
    private int? _cutAfter;

    public EmulatedPanel(PanelSettings settings, TimeProvider time)
    {
        Settings = VirtualPanel.WithRealBus(settings);
        Module = new EmulatedModule(Settings, time);
    }

    /// <summary>The datasheet rules broken so far. After the first, every write fails.</summary>
    public IReadOnlyList<string> Violations => Read<IReadOnlyList<string>>(() => [.. Module.Rules.Broken]);

    /// <summary>The time on I2C or SPI so far: the clocks on the wire, and 50 µs a transfer.</summary>
    public TimeSpan BusTime => Read(() => _traffic.Totals.BusTime);

    /// <summary>The contrast register.</summary>
    public int Contrast => Read(() => (int)Module.Chip[Register.Contrast]);

    /// <summary>Unplugging takes its power too. On I2C transfers then fail; other buses cannot tell.</summary>
    public bool IsPlugged
    {
        get => Read(() => _isPlugged);
        set => Disturb(() =>
        {
            if (!value)
            {
                Module.LoseState();
            }

            _isPlugged = value;
        });
    }

    public BusLedger Ledger { get; } = new();

    public PanelSettings Settings { get; }

    public EmulatedModule Module { get; }

    public Lock Gate { get; } = new();

    /// <summary>The levels on its inputs, which outlast a driver. A line that was never driven is missing.</summary>
    public Dictionary<Pin, bool> Levels { get; } = [];

    public bool Answers => _isPlugged && Module.Listens;

    /// <summary>The upright picture, derived from registers and RAM; null while dark.</summary>
    public Bitmap? ReadGlass() => Read(Module.ReadGlass);

    public II2cPort OpenI2c() => new EmulatedI2c(this);

    public ISpiPort OpenSpi() => new EmulatedSpi(this);

    public IOutputLines OpenLines(params Pin[] pins) => new EmulatedLines(this, pins);

    public void Claim()
    {
    }

    public void Dispose() => Module.Dispose();

    /// <summary>The next longer I2C or SPI write fails after delivering this many bytes.</summary>
    public void CutNextWrite(int afterBytes) => Disturb(() => _cutAfter = afterBytes);

    /// <summary>Counts a transfer, and returns the part of it that arrives.</summary>
    public ReadOnlySpan<byte> Carry(ReadOnlySpan<byte> message, long wireNanoseconds)
    {
        Module.Rules.Always(Module.HasVdd, "bus traffic while VDD is off");
        _traffic.CountTransfer(message.Length, wireNanoseconds + BusCosts.TransferSetUp);
        if (_cutAfter is not { } length || length >= message.Length)
        {
            return message;
        }

        _cutAfter = null;
        Module.Rules.IsDisturbed = true;
        return message[..length];
    }

    public void EndWrite(bool wasCut = false)
    {
        Module.Rules.ThrowIfBroken();
        if (wasCut)
        {
            throw new IOException("the virtual panel cut a write short");
        }
    }

    /// <summary>After a fault, rules about commands lapse, as no driver can keep them in an unknown state.</summary>
    public void Disturb(Action fault)
    {
        lock (Gate)
        {
            Module.Rules.IsDisturbed = true;
            fault();
        }
    }

    private T Read<T>(Func<T> read)
    {
        lock (Gate)
        {
            return read();
        }
    }
}
