using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;

namespace Oledd.Panels.Buses;

/// <summary>
/// What one panel is wired to: Linux's devices or the emulator. Here and in the ports, every failure is an
/// <see cref="IOException"/> whose message gives the likely cause in a user's words.
/// </summary>
internal interface IHardware : IDisposable
{
    /// <summary>The same for all of this process's panels on one device.</summary>
    BusLedger Ledger { get; }

    /// <summary>Reserves the panel for this process. Each call claims anew, as the device may be a new one.</summary>
    void Claim();

    II2cPort OpenI2c();

    ISpiPort OpenSpi();

    /// <summary>Reserves lines, and leaves them as they are until they are first written.</summary>
    IOutputLines OpenLines(params Pin[] pins);

    /// <summary>See <see cref="IOutput.ReadVirtualGlass"/>.</summary>
    Bitmap? ReadGlass() => null;
}
