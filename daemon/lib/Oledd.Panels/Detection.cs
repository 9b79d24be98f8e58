using System.Text;
using Oledd.Base.Native;
using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;

namespace Oledd.Panels;

/// <summary>What a look at this machine's buses found. Looking writes no byte to any chip.</summary>
/// <param name="Notes">A line for each I2C bus, and advice if no chip answered.</param>
/// <param name="Found">The places where a chip answers. It may be no panel, and it does not tell its model.</param>
public sealed record Detection(
    IReadOnlyList<string> Notes, IReadOnlyList<(string Device, int Address)> Found, IReadOnlyList<string> SpiBuses)
{
    public const string HowToEnableSpi = "No SPI bus. On a Raspberry Pi: sudo raspi-config nonint do_spi 0.";

    private const string Stuck = "the bus is stuck: something holds SDA or SCL low; check the wiring and pull-ups";

    private static readonly int[] Addresses = [0x3C, 0x3D];

    public static Detection Run()
    {
        var found = new List<(string Device, int Address)>();
        List<string> notes = [.. DeviceNodes.List(DeviceNodes.I2c).Select(path => DescribeI2c(path, found))];
        if (found.Count == 0)
        {
            // Other buses prove nothing: a Raspberry Pi has those of HDMI and the cameras while its header's is off.
            notes.Add(notes.Count == 0 ? "No I2C bus. To enable I2C:" : "If the panel's bus is missing, enable I2C:");
            notes.Add("  On a Raspberry Pi: sudo raspi-config nonint do_i2c 0, which gives /dev/i2c-1.");
            notes.Add("  Elsewhere: sudo modprobe i2c-dev.");
        }

        return new Detection(notes, found, DeviceNodes.List(DeviceNodes.Spi));
    }

    /// <summary>The buses of this machine as comments, and a configuration to start from.</summary>
    public string Report()
    {
        IEnumerable<string> spi = SpiBuses.Select(path => $"{path}: SPI, where a panel cannot be detected");
        IEnumerable<string> gpio = DeviceNodes.List(DeviceNodes.Gpio).Select(DescribeGpio);
        var text = new StringBuilder();
        foreach (string note in Notes.Concat(spi.DefaultIfEmpty(HowToEnableSpi)).Concat(gpio))
        {
            text.Append("# ").Append(note).Append('\n');
        }

        text.Append("#\n# A chip does not tell its model: oledd --setup finds it, and oledd --list-models has all.\n");
        for (int index = 0; index < Found.Count; index++)
        {
            (string device, int address) = Found[index];
            string section = index == 0 ? "panel" : $"panel panel{index + 1}";
            text.Append(Section(section, $"bus = i2c\ndevice = {device}\naddress = 0x{address:x2}\n"));
        }

        if (Found.Count == 0)
        {
            text.Append("# No panel answered, so this one is virtual. For a panel on SPI, use the lines below it.\n");
            text.Append(Section("panel", "bus = virtual\n"));
            text.Append("# bus = spi4\n# device = ").Append(SpiBuses is [string first, ..] ? first : "/dev/spidev0.0");
            text.Append("\n# dc-pin = GPIO24\n# reset-pin = GPIO25\n");
        }

        return text.ToString();
    }

    /// <summary>Adds the chips that answer on a bus to <paramref name="found"/>, and returns a line about it.</summary>
    internal static string Probe(string path, SysfsAdapter adapter, List<(string Device, int Address)> found)
    {
        string bus = adapter.Name is { Length: > 0 } name ? $"{path}: I2C ({name})" : $"{path}: I2C";

        // Such buses lead to monitors and voltage regulators, and some cards hang when they are probed.
        if (adapter.IsOnGraphicsCard)
        {
            return $"{bus}, on a graphics card and left alone";
        }

        using var probe = new I2cProbe(path);
        (int Address, Errno Error)[] answers = [.. Addresses.Select(address => (address, probe.Ask(address)))];
        if (answers.All(answer => answer.Error == Errno.None) && probe.UnusedAddressAnswers())
        {
            return $"{bus}, {Stuck}";
        }

        found.AddRange(answers.Where(answer => answer.Error == Errno.None).Select(chip => (path, chip.Address)));
        return $"{bus}, {Describe(adapter.Name, answers)}";
    }

    /// <summary>Puts the answers of a bus into words.</summary>
    internal static string Describe(string adapter, IReadOnlyList<(int Address, Errno Error)> answers)
    {
        // Some drivers time out or lose arbitration on a stuck bus. The CP2112's also times out on a missing chip.
        if (answers.All(answer => answer.Error is Errno.TimedOut or Errno.TryAgain))
        {
            return adapter.StartsWith("CP2112", StringComparison.Ordinal) ? $"nothing answers, or {Stuck}" : Stuck;
        }

        return string.Join(", ", answers.Select(answer => answer.Error switch
        {
            Errno.None => $"a chip answers at 0x{answer.Address:x2}",
            Errno.Busy => $"a kernel driver holds 0x{answer.Address:x2}",
            Errno.NotSupported => $"the adapter cannot probe 0x{answer.Address:x2}",
            _ => $"nothing at 0x{answer.Address:x2}",
        }));
    }

    private static string Section(string name, string keys) =>
        $"\n[{name}]\nmodel = {PanelModels.Default.Name}\n{keys}";

    private static string DescribeI2c(string path, List<(string Device, int Address)> found) => OrFailure(() =>
        Probe(path, new SysfsAdapter(DeviceNodes.NumbersIn(path, DeviceNodes.I2c, count: 1)[0]), found));

    private static string DescribeGpio(string path) => OrFailure(() =>
    {
        using var chip = new GpioChip(path);
        return $"{path}: GPIO, {chip.LineCount} lines ({chip.Label})";
    });

    private static string OrFailure(Func<string> describe)
    {
        try
        {
            return describe();
        }
        catch (IOException failure)
        {
            return failure.Message;
        }
    }
}
