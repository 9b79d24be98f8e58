using System.Device.I2c;

namespace Oledd.Devices.I2c;

/// <summary>
/// Another chip on a panel's bus, such as a sensor. It leaves an address that a kernel driver holds alone, and takes
/// turns with panels at a multiplexer, for one transfer at a time. Failures are <see cref="IOException"/>s that name
/// the likely cause.
/// </summary>
public sealed class SharedI2cDevice : I2cDevice
{
    private readonly I2cAdapter _adapter;
    private readonly Multiplexer? _multiplexer;
    private readonly string _path;
    private readonly int _address;
    private readonly string _where;

    public SharedI2cDevice(string path, int address, (int Address, int Channel)? mux)
    {
        _adapter = new I2cAdapter(path);
        _path = path;
        _address = address;
        _where = $"address 0x{address:x2} on {path}" + (mux is null ? "" : $", channel {mux.Value.Channel}");

        // Selecting the address fails where a kernel driver holds it.
        if (_adapter.Smbus.Select(address) is not Errno.None and var error)
        {
            _adapter.Dispose();
            throw Explain(error);
        }

        if (mux is var (muxAddress, channel))
        {
            _multiplexer = new Multiplexer(path, _adapter, channel, bits => _adapter.TryWrite(muxAddress, [bits]));
        }
    }

    public override I2cConnectionSettings ConnectionSettings => new(_adapter.Number, _address);

    public override void Read(Span<byte> buffer) => WriteRead([], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

    /// <summary>On an SMBus adapter, the only possible read is that of consecutive 8-bit registers.</summary>
    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        using Multiplexer.Selection? selection = _multiplexer?.Select();
        if (_adapter.Transfer(_address, writeBuffer, readBuffer) is not Errno.None and var error)
        {
            throw Explain(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _adapter.Dispose();
        base.Dispose(disposing);
    }

    private IOException Explain(Errno error) => error switch
    {
        Errno.NoDeviceOrAddress or Errno.RemoteIo =>
            new IOException($"nothing answers at {_where}: check the wiring and the address"),
        Errno.Busy => new IOException($"a kernel driver holds {_where}: remove its overlay, or unbind the driver"),
        Errno.NotSupported when !_adapter.IsPlain =>
            new IOException($"{_path} offers only SMBus, and this chip needs plain I2C: use another adapter"),
        _ => Diagnosis.OfI2c(_path, _address, error),
    };
}
