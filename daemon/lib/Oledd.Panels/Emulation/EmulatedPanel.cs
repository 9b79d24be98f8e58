using Oledd.Devices.Gpio;
using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>
/// A module that decodes the actual bytes and line levels a driver sends, and can be made to fail. Any thread may use
/// it. Give it to <see cref="PanelDriver(PanelSettings, TimeProvider, EmulatedPanel)"/>. The virtual bus is I2C at
/// 400 kHz with no pins, or 4-wire SPI for a module that lacks I2C; other settings are emulated as they are wired.
/// </summary>
public sealed class EmulatedPanel
{
    private readonly Tally _traffic = new();
    private bool _isPlugged = true;
    private int? _cutAfter;

    public EmulatedPanel(PanelSettings settings, TimeProvider time)
    {
        Settings = EmulatedHardware.WithRealBus(settings);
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

    internal PanelSettings Settings { get; }

    internal EmulatedModule Module { get; }

    internal Lock Gate { get; } = new();

    /// <summary>The levels on its inputs, which outlast a driver. A line that was never driven is missing.</summary>
    internal Dictionary<Pin, bool> Levels { get; } = [];

    internal bool Answers => _isPlugged && Module.Listens;

    /// <summary>The upright picture, derived from registers and RAM; null while dark.</summary>
    public Bitmap? ReadGlass() => Read(Module.ReadGlass);

    /// <summary>The next longer I2C or SPI write fails after delivering this many bytes.</summary>
    public void CutNextWrite(int afterBytes) => Disturb(() => _cutAfter = afterBytes);

    /// <summary>Counts a transfer, and returns the part of it that arrives.</summary>
    internal ReadOnlySpan<byte> Carry(ReadOnlySpan<byte> message, long wireNanoseconds)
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

    /// <summary>A broken rule fails every later write, so that no retry can hide it.</summary>
    internal void EndWrite(bool wasCut = false)
    {
        if (Module.Rules.Broken is [var breach, ..])
        {
            throw new IOException($"oledd broke a rule of the virtual panel, which is a bug: {breach}");
        }

        if (wasCut)
        {
            throw new IOException("the virtual panel cut a write short");
        }
    }

    /// <summary>After a fault, rules about commands lapse, as no driver can keep them in an unknown state.</summary>
    internal void Disturb(Action fault)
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
