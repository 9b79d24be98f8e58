using System.Buffers.Binary;

namespace Oledd.Devices.I2c;

/// <summary>What sysfs says about an I2C adapter. A container may show all, part or none of it.</summary>
public sealed class SysfsAdapter(int bus, string sysfs = "/sys")
{
    private readonly string? _folder =
        FollowLink($"{sysfs}/bus/i2c/devices/i2c-{bus}") ?? FollowLink($"{sysfs}/class/i2c-dev/i2c-{bus}");

    /// <summary>The driver's name for it; empty if unknown.</summary>
    public string Name => (_folder is null ? null : ReadText($"{_folder}/name")) ?? "";

    public bool IsOnUsb => Folders().Any(folder => Path.GetFileName(folder) is ['u', 's', 'b', >= '0' and <= '9', ..]);

    /// <summary>Whether the nearest PCI device above it has the class of display controllers.</summary>
    public bool IsOnGraphicsCard =>
        Folders().Select(folder => ReadText($"{folder}/class")).FirstOrDefault(pciClass => pciClass is not null)
            is ['0', 'x', '0', '3', ..];

    /// <summary>The clock in the device tree. A channel of a kernel multiplexer runs at its parent adapter's.</summary>
    public int? ClockHz => Folders()
        .TakeWhile(folder => Path.GetFileName(folder).StartsWith("i2c-", StringComparison.Ordinal))
        .Select(ClockIn)
        .FirstOrDefault(hz => hz >= 1000);

    /// <summary>Its own folder, and then those of the devices that it hangs on.</summary>
    private IEnumerable<string> Folders()
    {
        for (string? folder = _folder; folder?.Length > sysfs.Length; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private static int? ClockIn(string folder)
    {
        byte[]? cell = TryRead($"{folder}/of_node/clock-frequency", File.ReadAllBytes);
        return BinaryPrimitives.TryReadInt32BigEndian(cell, out int hz) ? hz : null;
    }

    private static string? ReadText(string path) => TryRead(path, File.ReadAllText)?.Trim();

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
