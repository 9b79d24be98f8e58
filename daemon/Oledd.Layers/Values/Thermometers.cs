namespace Oledd.Layers.Values;

/// <summary>The kernel's thermal zones and hardware monitors, by their type or name.</summary>
internal sealed class Thermometers(KernelFiles files, WallClock clock, TimeSpan period)
{
    // Parts of the names that processors' sensors go by, the most telling first.
    private static readonly string[] ProcessorNames = ["cpu", "CPU", "x86_pkg_temp", "coretemp", "k10temp", "soc"];

    private readonly Sampled<List<Sensor>> _sensors = new(clock, TimeSpan.FromMinutes(1), _ =>
        [
            .. Find(files, "sys/class/thermal", "type", "temp", clock, period),
            .. Find(files, "sys/class/hwmon", "name", "temp1_input", clock, period),
        ]);

    /// <summary>Degrees Celsius from the named sensor, or else the processor's.</summary>
    public double? Read(string? name, TimeSpan now, out TimeSpan until)
    {
        List<Sensor> sensors = _sensors.At(now, out until);
        Sensor? best = null;
        foreach (Sensor sensor in sensors)
        {
            bool better = name is null
                ? best is null || sensor.Rank < best.Rank
                : best is null && (sensor.Name == name || sensor.Folder == name);
            best = better ? sensor : best;
        }

        return best?.Celsius.At(now, out until);
    }

    private static IEnumerable<Sensor> Find(
        KernelFiles files, string parent, string nameFile, string valueFile, WallClock clock, TimeSpan period)
    {
        foreach (string folder in files.List(parent))
        {
            string path = Path.Join(folder, valueFile);
            if (files.List(folder).Contains(path))
            {
                string name = files.Read(Path.Join(folder, nameFile)).ToString();
                int rank = Array.FindIndex(ProcessorNames, part => name.Contains(part, StringComparison.Ordinal));
                var celsius = new Sampled<double?>(clock, period, _ => KernelFiles.Number(files.Read(path)) / 1000);
                yield return new Sensor(name, Path.GetFileName(folder), rank < 0 ? int.MaxValue : rank, celsius);
            }
        }
    }

    private sealed record Sensor(string Name, string Folder, int Rank, Sampled<double?> Celsius);
}
