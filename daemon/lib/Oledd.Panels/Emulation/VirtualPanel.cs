using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>
/// What the virtual bus leads to: a module with steady supplies, which decodes the bytes that the driver sends.
/// It is on I2C at 400 kHz, or on 4-wire SPI if it lacks I2C. Its only line is D/C#.
/// </summary>
internal sealed class VirtualPanel : IHardware, II2cPort, ISpiPort, IOutputLines
{
    private readonly Lock _gate = new();
    private readonly Scanout _scanout;
    private readonly bool _needsPinHigh;
    private bool _isData;

    public VirtualPanel(PanelSettings settings, TimeProvider time)
    {
        Chip = new EmulatedChip(settings.Model.Controller, new RuleBook());
        Chip.Ram.Scramble(new Random(Seed: 1306));
        var checks = new CommandChecks(settings, Chip, time);
        Chip.Executing += checks.Check;
        Chip.Ram.Written += (_, _) => checks.CheckWrite();
        _scanout = new Scanout(settings.Model, Chip);
        _needsPinHigh = settings.Model.SwitchesConverter;
    }

    public EmulatedChip Chip { get; }

    public BusLedger Ledger { get; } = new();

    public int ClockHz => 400_000;

    public int LongestMessage => 8192;

    /// <summary>Replaces the virtual bus with the simplest wiring that the module really has.</summary>
    public static PanelSettings WithRealBus(PanelSettings settings) => settings.Bus != BusKind.Virtual
        ? settings
        : new PanelSettings
        {
            Model = settings.Model,
            Bus = settings.Model.Buses[0],
            DcPin = Pin.TryParse("DC", out Pin pin) ? pin : null,
            MixedTransfers = settings.MixedTransfers,
            HardwareScroll = settings.HardwareScroll,
            BusShare = settings.BusShare,
            Supply = settings.Supply,
            ColumnOffset = settings.ColumnOffset,
            RowOffset = settings.RowOffset,
            RefreshEvery = settings.RefreshEvery,
            ReinitEvery = settings.ReinitEvery,
        };

    public Bitmap? ReadGlass()
    {
        lock (_gate)
        {
            bool hasVoltage = !_needsPinHigh || (Chip[Register.SparePin] & 0x03) == 0x03;
            return Chip.IsOn && hasVoltage ? _scanout.Read() : null;
        }
    }

    public II2cPort OpenI2c() => this;

    public ISpiPort OpenSpi() => this;

    public IOutputLines OpenLines(params Pin[] pins) => this;

    bool II2cPort.TryWrite(int address, ReadOnlySpan<byte> message)
    {
        lock (_gate)
        {
            Chip.TakeI2c(message);
        }

        Chip.Rules.ThrowIfBroken();
        return true;
    }

    byte II2cPort.Read(int address, byte control) => Chip.Status;

    void IOutputLines.Write(int levels) => _isData = levels != 0;

    void ISpiPort.Write(ReadOnlySpan<byte> message)
    {
        lock (_gate)
        {
            foreach (byte value in message)
            {
                Chip.Take(_isData, value);
            }
        }

        Chip.Rules.ThrowIfBroken();
    }

    public void Claim()
    {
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
}
