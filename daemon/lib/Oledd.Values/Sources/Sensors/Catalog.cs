using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Sensors;

/// <summary>The machine's sensors, and the names that they answer to. Making it takes no reading.</summary>
internal sealed class Catalog
{
    private readonly Dictionary<string, Channel[]> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Chip, string> _chipNames = [];

    public Catalog(KernelFiles files)
    {
        Channel[] all =
        [
            .. files.List("sys/class/thermal").SelectMany(folder => ReadZone(files, folder)),
            .. files.List("sys/class/hwmon").SelectMany(folder => ReadMonitor(files, folder)),
            .. files.List("sys/bus/iio/devices").SelectMany(folder => ReadIio(files, folder)),
        ];
        Chip[] chips = [.. all.Select(channel => channel.Chip).Distinct()];

        // The kernel offers most thermal zones again as hardware monitors.
        string[] zones = [.. chips.Where(chip => chip.Class == ChipClass.Zone).Select(chip => Plain(chip.Name))];
        Chip[] distinct =
            [.. chips.Where(chip => chip.Class != ChipClass.Monitor || !zones.Contains(Plain(chip.Name)))];
        foreach (Chip chip in chips)
        {
            bool isShared = distinct.Count(other => other.Name == chip.Name) > 1;
            _chipNames[chip] = chip.Drive ?? (isShared ? $"{chip.Name}@{chip.Address}" : chip.Name);
        }

        AddNames(files, all);
        Channel[] listed = [.. all.Where(channel => channel.Kind != "temp" || distinct.Contains(channel.Chip))];
        Channel[] thermometers = [.. listed.Where(channel => channel.Kind == "temp").DistinctBy(first => first.Chip)];
        Processor = thermometers.MinBy(channel => channel.Chip.ProcessorRank ?? int.MaxValue);
        Thermometers =
        [
            .. thermometers.OrderBy(channel => channel != Processor)
                .ThenBy(channel => NameOf(channel.Chip), StringComparer.Ordinal),
        ];
        Fans = [.. all.Where(channel => channel.Kind == "fan")];
        ThermometerNames = [.. Thermometers.Select(channel => NameOf(channel.Chip))];
        FanNames = [.. Fans.Select(NameOf)];
        ChannelNames = [.. listed.Select(NameOf)];

        static string Plain(string name) => name.Replace('-', '_');
    }

    /// <summary>The processor's thermometer, or else the first.</summary>
    public Channel? Processor { get; }

    /// <summary>The first of each chip.</summary>
    public Channel[] Thermometers { get; }

    public Channel[] Fans { get; }

    public string[] ThermometerNames { get; }

    public string[] FanNames { get; }

    public string[] ChannelNames { get; }

    public string NameOf(Chip chip) => _chipNames[chip];

    /// <param name="kind">Null for any.</param>
    public Channel? Find(string name, string? kind) => _byName.GetValueOrDefault(name).Choose(kind, one => one.Kind);

    private string NameOf(Channel channel)
    {
        string byLabel = $"{NameOf(channel.Chip)}/{channel.Label}";
        bool isUsable = Find(byLabel, kind: null) == channel && !byLabel.AsSpan().ContainsAny("(){}");
        return isUsable ? byLabel : $"{NameOf(channel.Chip)}/{channel.Id}";
    }

    private void AddNames(KernelFiles files, Channel[] all)
    {
        ILookup<string?, string> driveIds = files.List("dev/disk/by-id").ToLookup(files.LinkName, Path.GetFileName)!;
        foreach (Channel channel in all)
        {
            Chip chip = channel.Chip;
            string[] drives = chip.Drive is not { } own ? [] : chip.Name == "nvme" ? [own, $"{own}n1"] : [own];
            string[] chipNames =
            [
                chip.Name, $"{chip.Name}@{chip.Address}", Path.GetFileName(chip.Folder),
                .. drives, .. drives.SelectMany(drive => driveIds[drive]),
            ];
            foreach (string name in chipNames.SelectMany(NamesUnder))
            {
                _byName[name] = [.. _byName.GetValueOrDefault(name, []), channel];
            }

            string[] NamesUnder(string name) => [name, $"{name}/{channel.Label}", $"{name}/{channel.Id}"];
        }
    }

    private static Channel[] ReadZone(KernelFiles files, string folder)
    {
        string file = $"{folder}/temp";
        return files.Has(file) ? [new(ReadChip(files, ChipClass.Zone, folder), "temp", "temp", file)] : [];
    }

    private static IEnumerable<Channel> ReadMonitor(KernelFiles files, string folder)
    {
        Chip chip = ReadChip(files, ChipClass.Monitor, folder);
        IEnumerable<Channel> channels =
            from file in files.List(folder)
            let parts = Path.GetFileName(file).Split('_')
            where parts is [_, "input"] or [['p', ..], "average"]
            orderby parts[0].TrimEnd("0123456789".ToCharArray()), parts[0].Length, parts[0], parts[1] descending
            select new Channel(chip, parts[0], LabelOf(files, $"{folder}/", parts[0]), file);
        return channels.DistinctBy(channel => channel.Id);
    }

    private static IEnumerable<Channel> ReadIio(KernelFiles files, string folder)
    {
        Chip chip = ReadChip(files, ChipClass.Iio, folder);

        // In this order a reading that the driver has converted comes before the raw one.
        IEnumerable<Channel> channels =
            from file in files.List(folder)
            let parts = Path.GetFileName(file).Split('_')
            where parts is ["in", _, .., "input" or "raw"]
            let id = string.Join('_', parts[1..^1])
            select new Channel(chip, id, LabelOf(files, $"{folder}/in_", id), file);
        return channels.DistinctBy(channel => channel.Id);
    }

    private static string LabelOf(KernelFiles files, string start, string id) =>
        files.Read($"{start}{id}_label") is { IsEmpty: false } label ? label.ToString() : id;

    private static Chip ReadChip(KernelFiles files, ChipClass kind, string folder)
    {
        string name = files.Read(kind == ChipClass.Zone ? $"{folder}/type" : $"{folder}/name").ToString();
        string? parent = kind == ChipClass.Iio
            ? Path.GetFileName(Path.GetDirectoryName(files.Link(folder).Result))
            : files.LinkName($"{folder}/device");
        string? drive = name switch
        {
            "drivetemp" => Path.GetFileName(files.List($"{folder}/device/block").FirstOrDefault()),

            // Older kernels attach the monitor to the PCI device, and not to the controller.
            "nvme" => Path.GetFileName(files.List($"{folder}/device/nvme").FirstOrDefault()) ?? parent,
            _ => null,
        };
        return new Chip(kind, folder, name, parent ?? Path.GetFileName(folder))
        {
            Drive = drive,
            Spins = name == "drivetemp" && files.Read($"sys/block/{drive}/queue/rotational") is not "0",
            MayBeOutside = kind == ChipClass.Iio || name == "iio_hwmon"
                || files.LinkName($"{folder}/device/subsystem") is "i2c" or "spi" or "w1" or "hid",
        };
    }
}
