using System.Buffers.Binary;

namespace Oledd.Panels.Linux;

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

    /// <summary>A container may show all, part or none of sysfs. What cannot be read takes its default.</summary>
    public static AdapterTraits Of(int bus, nuint functions, string sysfs = "/sys")
    {
        string? folder = FollowLink($"{sysfs}/bus/i2c/devices/i2c-{bus}")
            ?? FollowLink($"{sysfs}/class/i2c-dev/i2c-{bus}");
        bool isUsb = functions == Ft260Functions
            || (folder is not null && Path.GetRelativePath(sysfs, folder).Split('/').Any(IsUsbBus));
        return new AdapterTraits(ClockOf(folder) ?? StandardModeHz, isUsb ? LongestOverUsb : LongestOfI2cDev);
    }

    private static bool IsUsbBus(string name) => name is ['u', 's', 'b', >= '0' and <= '9', ..];

    /// <summary>A channel of a kernel multiplexer is a folder in its parent adapter's, and runs at its clock.</summary>
    private static int? ClockOf(string? folder)
    {
        while (Path.GetFileName(folder) is { } name && name.StartsWith("i2c-", StringComparison.Ordinal))
        {
            byte[]? cell = TryRead($"{folder}/of_node/clock-frequency", File.ReadAllBytes);
            if (BinaryPrimitives.TryReadInt32BigEndian(cell, out int hz) && hz >= 1000)
            {
                return hz;
            }

            folder = Path.GetDirectoryName(folder);
        }

        return null;
    }

    private static string? FollowLink(string path) =>
        TryRead(path, link => Directory.ResolveLinkTarget(link, returnFinalTarget: false)?.FullName ?? link);

    private static T? TryRead<T>(string path, Func<string, T> read)
        where T : class
    {
        try
        {
            return Path.Exists(path) ? read(path) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
