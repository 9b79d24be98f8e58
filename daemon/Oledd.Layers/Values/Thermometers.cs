namespace Oledd.Layers.Values;

/// <summary>The kernel's thermal zones and hardware monitors, by their type or name.</summary>
internal sealed class Thermometers
{
    // Parts of the names that processors' sensors go by, the most telling first.
    private static readonly string[] ProcessorNames = ["cpu", "CPU", "x86_pkg_temp", "coretemp", "k10temp", "soc"];

    private readonly Source<Sensor[]> _sensors = new(TimeSpan.FromMinutes(1), files =>
        [
            .. Find(files, "sys/class/thermal", "type", "temp"),
            .. Find(files, "sys/class/hwmon", "name", "temp1_input"),
        ]);

    private readonly SourceSet<double?> _celsius =
        new(Machine.Often, (files, path) => KernelFiles.Number(files.Read(path)) / 1000);

    public string[]? List(Query query) => query.Latest(_sensors)?.Select(sensor => sensor.Name).Distinct().ToArray();

    /// <summary>From the sensor that the query names, or else the processor's.</summary>
    public double? Celsius(Query query)
    {
        string? name = query.Argument;
        Sensor? best = null;
        foreach (Sensor sensor in query.Latest(_sensors) ?? [])
        {
            bool better = name is null
                ? best is null || sensor.Rank < best.Rank
                : best is null && (sensor.Name == name || sensor.Folder == name);
            best = better ? sensor : best;
        }

        // A processor's own sensor answers at once, so it needs no thread and no wake-up of its own.
        return best is null ? null : query.Latest(_celsius.For(best.Path, mayBlock: best.Rank == int.MaxValue));
    }

    private static IEnumerable<Sensor> Find(KernelFiles files, string parent, string nameFile, string valueFile)
    {
        foreach (string folder in files.List(parent))
        {
            string path = Path.Join(folder, valueFile);
            if (files.List(folder).Contains(path))
            {
                string name = files.Read(Path.Join(folder, nameFile)).ToString();
                int rank = Array.FindIndex(ProcessorNames, part => name.Contains(part, StringComparison.Ordinal));
                yield return new Sensor(name, Path.GetFileName(folder), rank < 0 ? int.MaxValue : rank, path);
            }
        }
    }

    private sealed record Sensor(string Name, string Folder, int Rank, string Path);
}
