namespace Oledd.Devices.I2c;

/// <summary>How fast an I2C adapter runs, and the longest plain message that is safe to try on it.</summary>
internal readonly record struct AdapterTraits(int ClockHz, int LongestMessage)
{
    // What Linux runs a bus at when the device tree gives no clock.
    private const int StandardModeHz = 100_000;

    private const int LongestOfI2cDev = 8192;

    // What fits in one USB packet. Some bridges spoil longer messages and report success: before Linux 6.2, the
    // FT260's driver sends each 60 bytes as a message of its own.
    private const int LongestOverUsb = 60;

    // The FT260's answer to I2C_FUNCS in those kernels, which identifies it even without sysfs.
    private const nuint Ft260Functions = 0x0F7F0001;

    public static AdapterTraits Of(SysfsAdapter adapter, nuint functions)
    {
        bool isUsb = functions == Ft260Functions || adapter.IsOnUsb;
        return new AdapterTraits(adapter.ClockHz ?? StandardModeHz, isUsb ? LongestOverUsb : LongestOfI2cDev);
    }
}
