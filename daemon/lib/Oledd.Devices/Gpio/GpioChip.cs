using System.Globalization;
using static Oledd.Devices.Gpio.GpioAbi;

namespace Oledd.Devices.Gpio;

/// <summary>A /dev/gpiochip node: finds lines, and asks the kernel for them.</summary>
public sealed class GpioChip : IDisposable
{
    // A Raspberry Pi's header has GPIO0 to GPIO27.
    private const int PiHeaderLines = 28;

    private readonly DeviceFile _file;
    private readonly ChipInfo _info;

    public GpioChip(string path)
    {
        _file = DeviceFile.Open(path);
        if (_file.Control(GetChipInfo, ref _info) is not Errno.None and var error)
        {
            _file.Dispose();
            throw Diagnosis.OfOpening(path, error);
        }
    }

    public string Label => _info.Label.ToString();

    public int LineCount => _info.LineCount;

    /// <summary>The chip's path and the line's offset. A name is looked for on every chip.</summary>
    public static (string Chip, int Offset) Locate(Pin pin)
    {
        if (pin.Offset is { } offset)
        {
            using var chip = new GpioChip($"/dev/{pin.Name}");
            return offset < chip.LineCount
                ? (chip._file.Path, offset)
                : throw new IOException($"there is no GPIO line {pin.Line}: that chip has 0 to {chip.LineCount - 1}");
        }

        // A chip that cannot be opened matters only if no other has the line.
        IOException? obstacle = null;
        var chips = new List<string>();
        foreach (string path in DeviceNodes.List(DeviceNodes.Gpio))
        {
            try
            {
                using var chip = new GpioChip(path);
                if ((chip.Find(pin.Name) ?? PiHeaderLine(chip.Label, pin.Name)) is { } found)
                {
                    return (path, found);
                }

                chips.Add($"{Path.GetFileName(path)} ({chip.Label})");
            }
            catch (IOException failure)
            {
                obstacle ??= failure;
            }
        }

        string advice = chips.Count == 0
            ? "there is no /dev/gpiochip device; a container has to be given one"
            : $"look it up with gpioinfo, or write CHIP:OFFSET; the chips here are {string.Join(", ", chips)}";
        throw obstacle ?? new IOException($"no GPIO line is named {pin.Name}: {advice}");
    }

    /// <summary>
    /// Mainline kernels name some lines of a Raspberry Pi's header for their usual job, such as SPI_CE1_N for GPIO7.
    /// On the header's chip, the number in the familiar name is the line's offset.
    /// </summary>
    internal static int? PiHeaderLine(string chipLabel, string name)
    {
        bool isHeaderChip = chipLabel is "pinctrl-bcm2835" or "pinctrl-bcm2711" or "pinctrl-rp1";
        string digits = name is ['G', 'P', 'I', 'O', .. string rest] ? rest : "";
        bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int offset);
        return isHeaderChip && isNumber && offset < PiHeaderLines ? offset : null;
    }

    /// <param name="name">What to call the lines in an error.</param>
    internal DeviceFile Request(int[] offsets, LineFlags flags, string name)
    {
        var request = new LineRequest { LineCount = offsets.Length, Config = new LineConfig { Flags = flags } };
        offsets.CopyTo(request.Offsets);
        "oledd"u8.CopyTo(request.Consumer);
        Errno error = _file.Control(GetLines, ref request);
        if (error == Errno.None)
        {
            return new DeviceFile(name, Posix.Own(request.Descriptor)!);
        }

        IEnumerable<string> consumers = offsets.Select(offset => Describe(offset).Consumer.ToString());
        throw Diagnosis.OfLine(name, consumers.FirstOrDefault(consumer => consumer.Length > 0, ""), error);
    }

    public void Dispose() => _file.Dispose();

    private int? Find(string name)
    {
        for (int offset = 0; offset < LineCount; offset++)
        {
            if (Describe(offset).Name.ToString() == name)
            {
                return offset;
            }
        }

        return null;
    }

    private LineInfo Describe(int offset)
    {
        var info = new LineInfo { Offset = offset };
        return _file.Control(GetLineInfo, ref info) == Errno.None
            ? info
            : throw new IOException($"{_file.Path} does not describe its lines: oledd needs Linux 5.10 or later");
    }
}
