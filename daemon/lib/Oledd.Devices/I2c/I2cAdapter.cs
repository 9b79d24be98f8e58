using System.Device.I2c;
using Oledd.Base.Native;

namespace Oledd.Devices.I2c;

/// <summary>An i2c-dev node: plain I2C through System.Device.Gpio, or SMBus if that is all it offers.</summary>
public sealed class I2cAdapter : II2cPort
{
    private const uint GetFunctions = 0x0705;
    private const nuint PlainI2c = 0x1;

    // Ten times what the largest panel's picture takes at 100 kHz.
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(2);

    private readonly DeviceFile _file;
    private readonly Smbus _smbus;
    private readonly BusLock _lock;
    private readonly int _number;
    private readonly bool _isPlain;
    private readonly List<(int Address, I2cDevice Device)> _devices = [];

    public I2cAdapter(string path, int? clockHz = null)
    {
        _file = DeviceFile.Open(path);
        try
        {
            _number = DeviceNodes.NumbersIn(path, DeviceNodes.I2c, count: 1)[0];
            nuint functions = 0;
            if (_file.Control(GetFunctions, ref functions) is not Errno.None and var error)
            {
                throw Diagnosis.OfOpening(path, error);
            }

            _isPlain = (functions & PlainI2c) != 0;
            _smbus = new Smbus(_file, functions);
            _lock = new BusLock(_file, LockTimeout);

            AdapterTraits traits = AdapterTraits.Of(new SysfsAdapter(_number), functions);
            ClockHz = clockHz ?? traits.ClockHz;
            LongestMessage = _isPlain ? traits.LongestMessage : _smbus.LongestMessage;
        }
        catch (IOException)
        {
            _file.Dispose();
            throw;
        }
    }

    public int ClockHz { get; }

    public int LongestMessage { get; }

    public bool TryWrite(int address, ReadOnlySpan<byte> message)
    {
        Errno error = _isPlain ? WritePlain(Device(address), message) : _smbus.Write(address, message);
        return error switch
        {
            Errno.None => true,
            Errno.NotSupported or Errno.Invalid or Errno.MessageTooLong => false,
            _ => throw Diagnosis.OfI2c(_file.Path, address, error),
        };
    }

    public byte Read(int address, byte control)
    {
        byte value;
        Errno error = _isPlain
            ? ReadPlain(Device(address), control, out value)
            : _smbus.Read(address, control, out value);
        return error == Errno.None ? value : throw Diagnosis.OfI2c(_file.Path, address, error);
    }

    public void LockBus() => _lock.Enter();

    public void UnlockBus() => _lock.Exit();

    public void Dispose()
    {
        _devices.ForEach(entry => entry.Device.Dispose());
        _file.Dispose();
    }

    private static Errno WritePlain(I2cDevice device, ReadOnlySpan<byte> message)
    {
        try
        {
            device.Write(message);
            return Errno.None;
        }
        catch (IOException failure)
        {
            return Diagnosis.ErrorIn(failure);
        }
    }

    private static Errno ReadPlain(I2cDevice device, byte control, out byte value)
    {
        value = 0;
        try
        {
            device.WriteRead([control], new Span<byte>(ref value));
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
        if (_smbus.Select(address) is not Errno.None and var error)
        {
            throw Diagnosis.OfI2c(_file.Path, address, error);
        }

        try
        {
            _devices.Add((address, I2cDevice.Create(new I2cConnectionSettings(_number, address))));
            return _devices[^1].Device;
        }
        catch (IOException failure)
        {
            throw Diagnosis.OfOpening(_file.Path, Diagnosis.ErrorIn(failure));
        }
    }
}
