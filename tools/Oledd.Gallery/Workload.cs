namespace Oledd.Gallery;

/// <summary>Moves an imitated machine's counters and temperature as bursts of work would.</summary>
internal sealed class Workload(string machine)
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly string[] _interfaces =
        [.. File.ReadLines(Path.Join(machine, "proc/net/dev")).Select(line => line.Split(':')[0])];

    private readonly Random _random = new(1);

    // Each machine starts elsewhere in the waves.
    private long _step = 11 * new FileInfo(Path.Join(machine, "proc/sys/kernel/hostname")).Length;
    private long _busy = 1000, _idle = 1000, _received, _sent;
    private double _degrees = 47;

    public void Step()
    {
        double effort = Wave(3.1, 7.3);
        long busy = (long)(20 + 150 * effort);
        (_busy, _idle) = (_busy + busy, _idle + 200 - busy);
        _received += (long)(22e6 * Wave(2.9, 6.3));
        _sent += (long)(3e6 * Wave(1.9, 4.7));
        _degrees += (38 + 35 * effort - _degrees) / 6;
        _step++;

        Write("proc/stat", $"cpu  {_busy} 0 0 {_idle} 0 0 0 0 0 0\n");
        Write("proc/net/dev", string.Concat(
            _interfaces.Select(name => $"{name}: {_received} 1 0 0 0 0 0 0 {_sent} 1 0 0 0 0 0 0\n")));
        Write("sys/class/thermal/thermal_zone0/temp", $"{(int)(_degrees * 1000)}\n");
    }

    /// <summary>From 0 to 1, and mostly low.</summary>
    private double Wave(double quick, double slow) =>
        0.85 * Math.Pow((2 + Math.Sin(_step / quick) + Math.Sin(_step / slow)) / 4, 2) + 0.15 * _random.NextDouble();

    private void Write(string name, string text)
    {
        string path = Path.Join(machine, name);
        if (File.Exists(path))
        {
            File.WriteAllText(path, text);
        }
    }
}
