using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>Wires a driver to an emulated panel.</summary>
internal sealed class EmulatedHardware(EmulatedPanel panel) : IHardware
{
    public EmulatedPanel Panel => panel;

    public BusLedger Ledger { get; } = new();

    /// <summary>Replaces the virtual bus with the simplest wiring that the module really has.</summary>
    public static PanelSettings WithRealBus(PanelSettings settings)
    {
        if (settings.Bus != BusKind.Virtual)
        {
            return settings;
        }

        return new PanelSettings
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
    }

    public void Claim()
    {
    }

    public II2cPort OpenI2c() => new EmulatedI2c(panel);

    public ISpiPort OpenSpi() => new EmulatedSpi(panel);

    public IOutputLines OpenLines(params Pin[] pins) => new EmulatedLines(panel, pins);

    public void Dispose()
    {
    }
}
