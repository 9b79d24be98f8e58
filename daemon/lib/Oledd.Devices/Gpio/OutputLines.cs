using System.Diagnostics;
using static Oledd.Devices.Gpio.GpioAbi;

namespace Oledd.Devices.Gpio;

/// <summary>
/// GPIO outputs, set with one system call for each chip they are on. They are requested as they are, and become
/// outputs together with their first value, so no line ever passes through a level that nobody asked for.
/// </summary>
public sealed class OutputLines : IOutputLines
{
    // Two writes make a parallel cycle, which must last 300 ns however fast the processor is.
    private static readonly long ShortestHold = (long)Math.Ceiling(150e-9 * Stopwatch.Frequency);

    private readonly List<(DeviceFile Request, int[] Bits)> _groups = [];
    private readonly int _inverted;
    private int? _levels;

    public OutputLines(Pin[] pins)
    {
        (string Chip, int Offset)[] lines = Array.ConvertAll(pins, GpioChip.Locate);
        int[] all = [.. Enumerable.Range(0, pins.Length)];
        _inverted = all.Sum(bit => pins[bit].IsInverted ? 1 << bit : 0);
        try
        {
            foreach (string path in lines.Select(line => line.Chip).Distinct())
            {
                int[] bits = Array.FindAll(all, bit => lines[bit].Chip == path);
                int[] offsets = Array.ConvertAll(bits, bit => lines[bit].Offset);
                string name = string.Join(" or ", Array.ConvertAll(bits, bit => pins[bit].Line.ToString()));
                using var chip = new GpioChip(path);
                _groups.Add((chip.Request(offsets, LineFlags.AsItIs, name), bits));
            }
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    public void Write(int levels)
    {
        levels ^= _inverted;
        int? before = _levels;
        int changed = before is null ? ~0 : before.Value ^ levels;
        _levels = null;
        foreach ((DeviceFile request, int[] bits) in _groups)
        {
            var values = new LineValues(Gather(levels, bits), Gather(changed, bits));
            if (values.Mask == 0)
            {
                continue;
            }

            Errno error = before is null ? MakeOutputs(request, values) : request.Control(SetValues, ref values);
            if (error != Errno.None)
            {
                throw Diagnosis.OfLine(request.Path, consumer: "", error);
            }
        }

        _levels = levels;
        long heldUntil = Stopwatch.GetTimestamp() + ShortestHold;
        while (Stopwatch.GetTimestamp() < heldUntil)
        {
            Thread.SpinWait(1);
        }
    }

    public void Dispose() => _groups.ForEach(group => group.Request.Dispose());

    private static ulong Gather(int levels, int[] bits)
    {
        ulong gathered = 0;
        for (int index = 0; index < bits.Length; index++)
        {
            gathered |= (ulong)((levels >> bits[index]) & 1) << index;
        }

        return gathered;
    }

    private static Errno MakeOutputs(DeviceFile request, LineValues values)
    {
        var config = new LineConfig
        {
            Flags = LineFlags.Output,
            AttributeCount = 1,
            AttributeId = OutputValuesAttribute,
            Attribute = values,
        };
        return request.Control(SetConfig, ref config);
    }
}
