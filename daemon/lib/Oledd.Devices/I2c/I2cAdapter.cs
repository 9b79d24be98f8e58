using System.Device.I2c;

namespace Oledd.Devices.I2c;

/// <summary>An i2c-dev node: plain I2C through System.Device.Gpio, or SMBus if that is all it offers.</summary>
public sealed class I2cAdapter : II2cPort
{
    private const nuint PlainI2c = 0x1;

    // Ten times what the largest panel's picture takes at 100 kHz.
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(2);

    private readonly DeviceFile _file;
    private readonly BusLock _lock;
    private readonly List<(int Address, I2cDevice Device)> _devices = [];

    public I2cAdapter(string path, int? clockHz = null)
    {
        _file = DeviceFile.Open(path);
        try
        {
            Number = DeviceNodes.NumbersIn(path, DeviceNodes.I2c, count: 1)[0];
            nuint functions = 0;
            if (_file.Control((uint)I2cRequest.Functions, ref functions) is not Errno.None and var error)
            {
                throw Diagnosis.OfOpening(path, error);
            }

            IsPlain = (functions & PlainI2c) != 0;
            Smbus = new Smbus(_file, functions);
            _lock = new BusLock(_file, LockTimeout);

            AdapterTraits traits = AdapterTraits.Of(new SysfsAdapter(Number), functions);
            ClockHz = clockHz ?? traits.ClockHz;
            LongestMessage = IsPlain ? traits.LongestMessage : Smbus.LongestMessage;
        }
        catch (IOException)
        {
            _file.Dispose();
            throw;
        }
    }

    public int ClockHz { get; }

    public int LongestMessage { get; }

    internal int Number { get; }

    internal bool IsPlain { get; }

    internal Smbus Smbus { get; }

    public bool TryWrite(int address, ReadOnlySpan<byte> message) => Transfer(address, message, []) switch
    {
        Errno.None => true,
        Errno.NotSupported or Errno.Invalid or Errno.MessageTooLong => false,
        var error => throw Diagnosis.OfI2c(_file.Path, address, error),
    };

    public byte Read(int address, byte control)
    {
        Span<byte> value = [0];
        Errno error = Transfer(address, [control], value);
        return error == Errno.None ? value[0] : throw Diagnosis.OfI2c(_file.Path, address, error);
    }

    public void LockBus() => _lock.Enter();

    public void UnlockBus() => _lock.Exit();

    public void Dispose()
    {
        _devices.ForEach(entry => entry.Device.Dispose());
        _file.Dispose();
    }

    /// <summary>Writes and then reads. SMBus can read only registers, after one byte that names the first.</summary>
    internal Errno Transfer(int address, ReadOnlySpan<byte> written, Span<byte> read)
    {
        if (IsPlain)
        {
            return TransferPlain(Device(address), written, read);
        }

        if (read.IsEmpty)
        {
            return Smbus.Write(address, written);
        }

        return written is [byte register] ? Smbus.Read(address, register, read) : Errno.NotSupported;
    }

    private static Errno TransferPlain(I2cDevice device, ReadOnlySpan<byte> written, Span<byte> read)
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

    private I2cDevice Device(int address)
    {
        foreach ((int known, I2cDevice device) in _devices)
        {
            if (known == address)
            {
                return device;
            }
        }

        // Plain transfers do not check whether a kernel driver holds the address. Selecting it does.
        if (Smbus.Select(address) is not Errno.None and var error)
        {
            throw Diagnosis.OfI2c(_file.Path, address, error);
        }

        try
        {
            _devices.Add((address, I2cDevice.Create(new I2cConnectionSettings(Number, address))));
            return _devices[^1].Device;
        }
        catch (IOException failure)
        {
            throw Diagnosis.OfOpening(_file.Path, Diagnosis.ErrorIn(failure));
        }
    }
}
