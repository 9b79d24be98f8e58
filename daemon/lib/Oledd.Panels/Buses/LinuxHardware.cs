using System.Collections.Concurrent;
using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;

namespace Oledd.Panels.Buses;

/// <summary>The device nodes that one panel is wired to.</summary>
internal sealed class LinuxHardware(PanelSettings settings) : IHardware
{
    private static readonly ConcurrentDictionary<string, BusLedger> Ledgers = [];

    private DeviceFile? _claim;

    public BusLedger Ledger { get; } =
        settings.UsesDevice ? Ledgers.GetOrAdd(settings.DevicePath, new BusLedger()) : new BusLedger();

    /// <summary>
    /// Locks a byte of the device node that stands for the panel's place on it. The lock needs no writable folder,
    /// and ends with the process. A container that has a node of its own for the device does not see it.
    /// </summary>
    public void Claim()
    {
        Dispose();
        (string path, int place, string where) = Place();
        _claim = DeviceFile.Open(path);

        // Panels behind multiplexers can share an address with each other, but not with a panel in front of them.
        bool isFree = _claim.TryLock(place) && (settings.Mux is null || _claim.TryLock(settings.Address, shared: true));
        if (!isFree)
        {
            Dispose();
            throw new PanelInUseException($"another oledd already drives the panel {where}: stop it first");
        }
    }

    public II2cPort OpenI2c() => new I2cAdapter(settings.DevicePath, settings.ClockHz);

    public ISpiPort OpenSpi() => new SpiAdapter(settings.DevicePath, settings.SpiHz);

    public IOutputLines OpenLines(params Pin[] pins) => settings.Bus == BusKind.Spi4 && pins[0] == settings.DcPin
        ? SharedLine.Open(pins[0], () => new OutputLines(pins))
        : new OutputLines(pins);

    public void Dispose()
    {
        _claim?.Dispose();
        _claim = null;
    }

    private (string Path, int Place, string Where) Place()
    {
        string device = settings.DevicePath;
        if (settings.Bus.IsSpi())
        {
            return (device, 0, $"on {device}");
        }

        if (settings.Bus.IsParallel())
        {
            (string chip, int offset) = GpioChip.Locate(settings.StrobePin!.Value);
            return (chip, offset, $"whose strobe is {settings.StrobePin.Value.Line}");
        }

        string where = $"at 0x{settings.Address:x2} on {device}";
        return settings.Mux is var (address, channel)
            ? (device, (address << 16) | (channel << 8) | settings.Address, $"{where}, channel {channel}")
            : (device, settings.Address, where);
    }
}
