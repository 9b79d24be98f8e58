using System.Device.I2c;
using Oledd.Base.Native;

namespace Oledd.Devices.I2c;

/// <summary>
/// Another chip on a panel's bus, such as a sensor. It leaves an address that a kernel driver holds alone, and takes
/// turns with panels at a multiplexer, for one transfer at a time. Failures are <see cref="IOException"/>s that name
/// the likely cause.
/// </summary>
public sealed class SharedI2cDevice : I2cDevice
{
    private const uint GetFunctions = 0x0705;
    private const nuint PlainI2c = 0x1;

    private readonly DeviceFile _file;
    private readonly Smbus _smbus;
    private readonly int _address;
    private readonly string _where;

    // Null where the adapter offers only SMBus.
    private readonly I2cDevice? _plain;
    private readonly I2cAdapter? _muxPort;
    private readonly Multiplexer? _multiplexer;

    public SharedI2cDevice(string path, int address, (int Address, int Channel)? mux)
    {
        _file = DeviceFile.Open(path);
        _address = address;
        _where = $"address 0x{address:x2} on {path}" + (mux is null ? "" : $", channel {mux.Value.Channel}");
        try
        {
            ConnectionSettings = new(DeviceNodes.NumbersIn(path, DeviceNodes.I2c, count: 1)[0], address);
            nuint functions = 0;
            if (_file.Control(GetFunctions, ref functions) is not Errno.None and var error)
            {
                throw Diagnosis.OfOpening(path, error);
            }

            // Plain transfers would go behind a kernel driver's back. Selecting the address fails instead.
            _smbus = new Smbus(_file, functions);
            Check(_smbus.Select(address));
            _plain = (functions & PlainI2c) != 0 ? Create(ConnectionSettings) : null;
            if (mux is var (muxAddress, channel))
            {
                _muxPort = new I2cAdapter(path);
                _multiplexer = new Multiplexer(path, _muxPort, channel, bits => _muxPort.TryWrite(muxAddress, [bits]));
            }
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    public override I2cConnectionSettings ConnectionSettings { get; }

    public override void Read(Span<byte> buffer) => WriteRead([], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

    /// <summary>On an SMBus adapter, the only possible read is that of consecutive 8-bit registers.</summary>
    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        using Multiplexer.Selection? selection = _multiplexer?.Select();
        Check(_plain is null ? OverSmbus(writeBuffer, readBuffer) : OverI2c(_plain, writeBuffer, readBuffer));
    }

    protected override void Dispose(bool disposing)
    {
        _muxPort?.Dispose();
        _plain?.Dispose();
        _file.Dispose();
        base.Dispose(disposing);
    }

    private static Errno OverI2c(I2cDevice device, ReadOnlySpan<byte> written, Span<byte> read)
    {
        try
        {
            if (read.IsEmpty)
            {
                device.Write(written);
            }
            else if (written.IsEmpty)
            {
                device.Read(read);
            }
            else
            {
                device.WriteRead(written, read);
            }

            return Errno.None;
        }
        catch (IOException failure)
        {
            return Diagnosis.ErrorIn(failure);
        }
    }

    private Errno OverSmbus(ReadOnlySpan<byte> written, Span<byte> read)
    {
        if (read.IsEmpty)
        {
            return _smbus.Write(_address, written);
        }

        Errno error = written.Length == 1 ? Errno.None : Errno.NotSupported;
        for (int index = 0; index < read.Length && error == Errno.None; index++)
        {
            error = _smbus.Read(_address, (byte)(written[0] + index), out read[index]);
        }

        return error;
    }

    private void Check(Errno error)
    {
        if (error == Errno.None)
        {
            return;
        }

        throw error switch
        {
            Errno.NoDeviceOrAddress or Errno.RemoteIo =>
                new IOException($"nothing answers at {_where}: check the wiring and the address"),
            Errno.Busy => new IOException($"a kernel driver holds {_where}: remove its overlay, or unbind the driver"),
            Errno.NotSupported when _plain is null =>
                new IOException($"{_file.Path} offers only SMBus, and this chip needs plain I2C: use another adapter"),
            _ => Diagnosis.OfI2c(_file.Path, _address, error),
        };
    }
}
