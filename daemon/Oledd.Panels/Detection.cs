using System.Text;
using Oledd.Panels.Linux;

namespace Oledd.Panels;

/// <summary>Looks for panels, without writing a byte to any chip.</summary>
public static class Detection
{
    private static readonly int[] Addresses = [0x3C, 0x3D];

    /// <summary>The buses of this machine as comments, and a configuration to start from.</summary>
    public static string Report()
    {
        var notes = new List<string>();
        var found = new List<(string Device, int Address)>();
        string[] i2cBuses = DeviceNodes.List(DeviceNodes.I2c);
        string[] spiBuses = DeviceNodes.List(DeviceNodes.Spi);
        foreach (string path in i2cBuses)
        {
            notes.Add(Examine(path, () => ProbeBus(path, found)));
        }

        if (i2cBuses.Length == 0)
        {
            notes.Add("No I2C bus. On a Raspberry Pi: raspi-config nonint do_i2c 0. Elsewhere: modprobe i2c-dev.");
        }

        notes.AddRange(spiBuses.Select(path => $"{path}: SPI, where a panel cannot be detected"));
        if (spiBuses.Length == 0)
        {
            notes.Add("No SPI bus. On a Raspberry Pi: raspi-config nonint do_spi 0.");
        }

        notes.AddRange(DeviceNodes.List(DeviceNodes.Gpio).Select(path => Examine(path, () => DescribeChip(path))));
        return Write(notes, found, spiBuses.FirstOrDefault());
    }

    internal static string Write(List<string> notes, List<(string Device, int Address)> found, string? spiBus)
    {
        var text = new StringBuilder();
        notes.ForEach(note => text.Append("# ").Append(note).Append('\n'));
        text.Append("#\n# A chip does not tell its model: choose yours from oledd --list-models.\n");
        text.Append("# Garbage with a 2-pixel offset means sh1106-128x64.\n");
        for (int index = 0; index < found.Count; index++)
        {
            (string device, int address) = found[index];
            string section = index == 0 ? "panel" : $"panel panel{index + 1}";
            text.Append(Section(section, $"bus = i2c\ndevice = {device}\naddress = 0x{address:x2}\n"));
        }

        if (found.Count == 0)
        {
            text.Append("# No panel answered, so this one is virtual. For a panel on SPI, use the lines below it.\n");
            text.Append(Section("panel", "bus = virtual\n"));
            text.Append("# bus = spi4\n# device = ").Append(spiBus ?? "/dev/spidev0.0");
            text.Append("\n# dc-pin = GPIO24\n# reset-pin = GPIO25\n");
        }

        return text.ToString();
    }

    private static string Section(string name, string keys) =>
        $"\n[{name}]\nmodel = {PanelModels.Default.Name}\n{keys}";

    private static string Examine(string path, Func<string> describe)
    {
        try
        {
            return $"{path}: {describe()}";
        }
        catch (IOException failure)
        {
            return failure.Message;
        }
    }

    private static string ProbeBus(string path, List<(string Device, int Address)> found)
    {
        using var adapter = new I2cAdapter(path);
        var answers = new List<string>();
        foreach (int address in Addresses)
        {
            Errno error = adapter.Probe(address);
            if (error == Errno.None)
            {
                found.Add((path, address));
            }

            answers.Add(error switch
            {
                Errno.None => $"a chip answers at 0x{address:x2}",
                Errno.Busy => $"a kernel driver holds 0x{address:x2}",
                _ => $"nothing at 0x{address:x2}",
            });
        }

        return $"I2C, {string.Join(", ", answers)}";
    }

    private static string DescribeChip(string path)
    {
        using var chip = new GpioChip(path);
        return $"GPIO, {chip.LineCount} lines ({chip.Label})";
    }
}
