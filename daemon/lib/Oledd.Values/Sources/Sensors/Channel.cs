using Oledd.Values.Formats;
using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Sensors;

/// <summary>One thing that a thermal zone, a hardware monitor or an IIO device measures.</summary>
/// <param name="Id">The kernel's name for it within the chip, such as temp2 or voltage0.</param>
/// <param name="File">Where the reading is.</param>
internal sealed record Channel(Chip Chip, string Id, string Label, string File)
{
    private const double LowestLimit = 40, HighestLimit = 150;

    /// <summary>How far below the temperature that shuts the machine down it counts as too hot.</summary>
    private const double Margin = 10;

    /// <summary>The same for a drive, whose critical temperature is often only 60 degrees.</summary>
    private const double DriveMargin = 5;

    // Parts of the labels under which a board's chip passes on the processor's temperature.
    private static readonly string[] ProcessorLabels = ["CPU", "PECI", "TSI", "SMBUSMASTER"];

    /// <summary>The limit that the configuration gives it.</summary>
    public double? ChosenLimit { get; init; }

    /// <summary>Such as temp, fan, in or voltage.</summary>
    public string Kind { get; } = string.Concat(Id.TakeWhile(char.IsAsciiLetter));

    /// <summary>Turns the kernel's unit into the usual one.</summary>
    private double Divisor => (Chip.Class, Kind) switch
    {
        (ChipClass.Iio, "temp" or "voltage" or "current" or "power" or "humidityrelative") => 1000,
        (ChipClass.Iio, _) or (_, "fan" or "freq") => 1,
        (_, "power" or "energy") => 1e6,
        _ => 1000,
    };

    public Value Read(KernelFiles files)
    {
        if (files.ReadNumber(File) is not { } number)
        {
            return Value.Missing(files.Problem ?? "the sensor gives no number");
        }

        if (File.EndsWith("_raw", StringComparison.Ordinal))
        {
            number = (number + (Calibration(files, "offset") ?? 0)) * (Calibration(files, "scale") ?? Divisor);
        }

        int decimals = Kind is "temp" or "fan" or "humidity" or "humidityrelative" or "freq" ? 0 : 2;
        return Value.Of(Convert(number), new NumberFormat(Decimals: decimals) { IsTemperature = Kind == "temp" });
    }

    /// <summary>A board's chip reports every pin. One that floats gives a temperature that no board has.</summary>
    public bool SeemsConnected(KernelFiles files) =>
        !Label.StartsWith("AUXTIN", StringComparison.Ordinal) && Read(files).Number is > 0 and < 100;

    /// <summary>The temperature from which it is too hot.</summary>
    public double ReadLimit(KernelFiles files)
    {
        double usual = Chip switch
        {
            { Spins: true } => 60,
            { Drive: not null } => 70,
            { Name: "k10temp" or "x86_pkg_temp" or "coretemp" } => 95,
            _ => 85,
        };
        double? own = Chip switch
        {
            { Class: ChipClass.Zone } => ReadTripPoints(files),

            // This driver's maximum is 70 degrees for every processor.
            { Name: "k10temp" } => Limit(files, $"{Id}_crit") - Margin,

            // A drive's maximum is only advice, and can be as low as 40 degrees.
            { Name: "drivetemp" } => Math.Min(
                Math.Max(Limit(files, $"{Id}_max") ?? usual, usual),
                Limit(files, $"{Id}_crit") - DriveMargin ?? HighestLimit),
            { IsOnBoard: true } when ProcessorLabels.Any(part => Label.Contains(part, StringComparison.Ordinal)) => 95,
            _ => Limit(files, $"{Id}_max") ?? Limit(files, $"{Id}_crit") - Margin,
        };
        return ChosenLimit ?? own ?? usual;
    }

    private double? ReadTripPoints(KernelFiles files)
    {
        List<(string Type, double? Degrees)> trips = [];
        while (files.Read($"{Chip.Folder}/trip_point_{trips.Count}_type").ToString() is not "" and string type)
        {
            trips.Add((type, Limit(files, $"trip_point_{trips.Count}_temp")));
        }

        // Active trip points only start fans, and the lower passive ones are reached in ordinary work.
        double? throttling = Highest("passive");

        // A Raspberry Pi's firmware throttles from 80 degrees, and tells the kernel nothing of it.
        throttling ??= Chip.Name == "cpu-thermal" ? 80 : null;
        return new[] { throttling, Highest("hot"), Highest("critical") - Margin }.Min();

        double? Highest(string type) => trips.Where(trip => trip.Type == type).Max(trip => trip.Degrees);
    }

    /// <summary>Null for the nonsense that stands for a limit that is not set.</summary>
    private double? Limit(KernelFiles files, string name) =>
        files.ReadNumber($"{Chip.Folder}/{name}") is { } number
        && Convert(number) is >= LowestLimit and <= HighestLimit and double degrees
            ? degrees
            : null;

    // Some vendors' kernels give whole degrees. Only a sensor outside the machine is ever within 0.2 degrees of 0.
    private double Convert(double number) =>
        Kind == "temp" && !Chip.MayBeOutside && number is > 0 and < 200 ? number : number / Divisor;

    /// <summary>IIO gives it for the channel, or for all of its kind.</summary>
    private double? Calibration(KernelFiles files, string what)
    {
        string[] owners = [Id, string.Concat(Id.Where(letter => !char.IsAsciiDigit(letter))), Kind];
        return owners.Select(owner => files.ReadNumber($"{Chip.Folder}/in_{owner}_{what}"))
            .FirstOrDefault(number => number is not null);
    }
}

/// <param name="Name">The driver's name for it, which several may share.</param>
/// <param name="Address">Where it is attached, such as 1-0048. Unlike its folder, that outlasts a reboot.</param>
internal sealed record Chip(ChipClass Class, string Folder, string Name, string Address)
{
    // Parts of the names that processors' sensors go by, the most telling first.
    private static readonly string[] ProcessorNames = ["cpu", "CPU", "x86_pkg_temp", "coretemp", "k10temp", "soc"];

    // How the names of Nuvoton's, Winbond's, ITE's and Fintek's Super I/O chips start.
    private static readonly string[] BoardNames = ["nct6", "w836", "it8", "f71", "f81"];

    /// <summary>Whether it is a PC board's chip, which has more inputs than the board has sensors.</summary>
    public bool IsOnBoard => BoardNames.Any(start => Name.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Null unless it is a processor's own; the lower, the likelier.</summary>
    public int? ProcessorRank =>
        Array.FindIndex(ProcessorNames, part => Name.Contains(part, StringComparison.Ordinal)) is >= 0 and int rank
            ? rank
            : null;

    /// <summary>A processor's own sensor answers at once, so it needs no thread and no wake-up of its own.</summary>
    public string? Worker => ProcessorRank is null ? Folder : null;

    /// <summary>The disk that it is part of, such as sda or nvme0.</summary>
    public string? Drive { get; init; }

    public bool Spins { get; init; }

    public bool MayBeOutside { get; init; }
}

internal enum ChipClass
{
    Zone,
    Monitor,
    Iio,
}
