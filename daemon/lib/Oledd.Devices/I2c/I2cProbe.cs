using Oledd.Base.Native;

namespace Oledd.Devices.I2c;

/// <summary>Asks whether chips answer on an I2C bus, without writing a byte to any.</summary>
public sealed class I2cProbe : IDisposable
{
    private const uint GetFunctions = 0x0705;

    // The I2C specification reserves this address, so only a faulty bus or driver has an answer from it.
    private const int UnusedAddress = 0x03;

    private readonly DeviceFile _file;
    private readonly Smbus _smbus;

    public I2cProbe(string path)
    {
        _file = DeviceFile.Open(path);
        nuint functions = 0;
        if (_file.Control(GetFunctions, ref functions) is not Errno.None and var error)
        {
            _file.Dispose();
            throw Diagnosis.OfOpening(path, error);
        }

        _smbus = new Smbus(_file, functions);
    }

    /// <summary>
    /// Prefers the bare address, as some panels answer no read. It reads a byte where the adapter can't send that, or
    /// reports success without sending anything, as i2c-brcmstb does on the HDMI buses of a Raspberry Pi.
    /// </summary>
    public Errno Ask(int address)
    {
        Errno error = _smbus.WriteNothing(address);
        bool isInDoubt = error is Errno.NotSupported or Errno.Invalid
            || (error == Errno.None && _smbus.WriteNothing(UnusedAddress) == Errno.None);
        return isInDoubt ? _smbus.ReadAnything(address) : error;
    }

    /// <summary>To most controllers, a data line that is held low is an answer from every address.</summary>
    public bool UnusedAddressAnswers() => Ask(UnusedAddress) == Errno.None;

    public void Dispose() => _file.Dispose();
}
