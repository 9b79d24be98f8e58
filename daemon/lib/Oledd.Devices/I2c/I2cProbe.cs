namespace Oledd.Devices.I2c;

/// <summary>Asks whether chips answer on an I2C bus, without writing a byte to any.</summary>
public sealed class I2cProbe(string path) : IDisposable
{
    // The I2C specification reserves this address, so only a faulty bus or driver has an answer from it.
    private const int UnusedAddress = 0x03;

    private readonly I2cAdapter _adapter = new(path);

    /// <summary>
    /// Prefers the bare address, as some panels answer no read. It reads a byte where the adapter can't send that, or
    /// reports success without sending anything, as i2c-brcmstb does on the HDMI buses of a Raspberry Pi.
    /// </summary>
    public Errno Ask(int address)
    {
        Smbus smbus = _adapter.Smbus;
        Errno error = smbus.WriteNothing(address);
        bool isInDoubt = error is Errno.NotSupported or Errno.Invalid
            || (error == Errno.None && smbus.WriteNothing(UnusedAddress) == Errno.None);
        return isInDoubt ? smbus.ReadAnything(address) : error;
    }

    /// <summary>To most controllers, a data line that is held low is an answer from every address.</summary>
    public bool UnusedAddressAnswers() => Ask(UnusedAddress) == Errno.None;

    public void Dispose() => _adapter.Dispose();
}
