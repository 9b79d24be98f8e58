namespace Oledd.Panels.Linux;

/// <summary>Asks whether chips answer on an I2C bus, without writing a byte to any.</summary>
internal sealed class I2cProbe : IDisposable
{
    private const uint GetFunctions = 0x0705;

    // The I2C specification reserves this address, so only a faulty bus or driver has an answer from it.
    private const int NobodysAddress = 0x03;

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

    /// <summary>The driver's name for a bus; empty if sysfs doesn't say.</summary>
    public static string NameOf(string path) => ReadAttribute(Path.Combine(SysfsFolder(path), "name"));

    /// <summary>Such buses lead to monitors and voltage regulators, and some cards hang when they are probed.</summary>
    public static bool IsOnGraphicsCard(string path)
    {
        const string pciDisplayClass = "0x03";
        var link = new DirectoryInfo(SysfsFolder(path));
        string? folder = link.Exists ? link.ResolveLinkTarget(returnFinalTarget: true)?.FullName : null;
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (ReadAttribute(Path.Combine(folder, "class")) is { Length: > 0 } pciClass)
            {
                return pciClass.StartsWith(pciDisplayClass, StringComparison.Ordinal);
            }
        }

        return false;
    }

    /// <summary>
    /// Prefers the bare address, as some panels answer no read. It reads a byte where the adapter can't send that, or
    /// reports success without sending anything, as i2c-brcmstb does on the HDMI buses of a Raspberry Pi.
    /// </summary>
    public Errno Ask(int address)
    {
        Errno error = _smbus.WriteNothing(address);
        bool isInDoubt = error is Errno.NotSupported or Errno.Invalid
            || (error == Errno.None && _smbus.WriteNothing(NobodysAddress) == Errno.None);
        return isInDoubt ? _smbus.ReadAnything(address) : error;
    }

    /// <summary>To most controllers, a data line that is held low is an answer from every address.</summary>
    public bool HearsNobody() => Ask(NobodysAddress) == Errno.None;

    public void Dispose() => _file.Dispose();

    private static string SysfsFolder(string path) => $"/sys/bus/i2c/devices/{Path.GetFileName(path)}";

    private static string ReadAttribute(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path).Trim() : "";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
