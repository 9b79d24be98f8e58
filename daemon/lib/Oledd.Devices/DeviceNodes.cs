using System.Globalization;

namespace Oledd.Devices;

/// <summary>The kernel's names for buses and GPIO chips.</summary>
public static class DeviceNodes
{
    public const string I2c = "i2c-";
    public const string Spi = "spidev";
    public const string Gpio = "gpiochip";

    /// <summary>The nodes of one kind, in the order of their numbers.</summary>
    public static string[] List(string kind)
    {
        string[] paths = Directory.GetFiles("/dev", kind + "*");
        Array.Sort(paths, (a, b) => a.Length == b.Length ? string.CompareOrdinal(a, b) : a.Length - b.Length);
        return paths;
    }

    /// <summary>The numbers in a node's name, by which System.Device.Gpio opens it. Links are followed.</summary>
    public static int[] NumbersIn(string path, string kind, int count)
    {
        string node = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        string prefix = "/dev/" + kind;
        string[] parts = node.StartsWith(prefix, StringComparison.Ordinal) ? node[prefix.Length..].Split('.') : [];
        int[] numbers = Array.ConvertAll(
            parts, part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int n) ? n : -1);
        return numbers.Length == count && !numbers.Contains(-1)
            ? numbers
            : throw new IOException($"{path} is not a {prefix}* device or a link to one: oledd --detect lists them");
    }
}
