using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Sensors;

/// <summary>The machine's sensors, and the names that they answer to. Making it reads only a board's chip.</summary>
internal sealed class Catalog
{
    private readonly Dictionary<string, Channel[]> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Chip, string> _chipNames = [];
    private readonly ILookup<string?, string> _driveIds;

    // An input that has once made sense stays in here, however hot it gets.
    private readonly HashSet<Channel> _connected;

    public Catalog(KernelFiles files, Selection selection, Catalog? before)
    {
        _driveIds = files.List("dev/disk/by-id").ToLookup(files.LinkName, Path.GetFileName)!;
        Channel[] all =
        [
            .. files.List("sys/class/thermal").SelectMany(folder => ReadZone(files, folder)),
            .. files.List("sys/class/hwmon").SelectMany(folder => ReadMonitor(files, folder)),
            .. files.List("sys/bus/iio/devices").SelectMany(folder => ReadIio(files, folder)),
        ];
        all = [.. all.Select(one => one with { ChosenLimit = selection.LimitOf(pattern => IsCalled(one, pattern)) })];
        _connected = [.. all.Where(IsConnected)];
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

        AddNames(all.OrderBy(channel => !_connected.Contains(channel)));
        Channel[] listed = [.. all.Where(channel => channel.Kind != "temp" || distinct.Contains(channel.Chip))];
        Channel[] usual =
            [.. listed.Where(one => one.Kind == "temp" && _connected.Contains(one)).DistinctBy(one => one.Chip)];
        Channel[] thermometers = [.. all.Where(channel => channel.Kind == "temp" && Counts(channel))];

        // Leaving the processor out of the list does not change what its temperature is.
        Processor = usual.Where(channel => channel.Chip.ProcessorRank is not null).MinBy(one => one.Chip.ProcessorRank)
            ?? thermometers.FirstOrDefault();
        Thermometers =
            [.. thermometers.OrderBy(one => one != Processor).ThenBy(NameOfThermometer, StringComparer.Ordinal)];
        Fans = [.. all.Where(channel => channel.Kind == "fan")];
        ThermometerNames = [.. Thermometers.Select(NameOfThermometer)];
        FanNames = [.. Fans.Select(NameOf)];
        ChannelNames = [.. listed.Select(NameOf)];

        static string Plain(string name) => name.Replace('-', '_');

        bool IsConnected(Channel channel) => channel is not { Kind: "temp", Chip.IsOnBoard: true }
            || before?._connected.Contains(channel) == true
            || channel.SeemsConnected(files);

        // A chip's name stands for one of its thermometers.
        bool Counts(Channel channel) => selection.Counts(
            usual.Contains(channel),
            pattern => IsCalled(channel, pattern) && (pattern.Contains('/') || IsFirstOfChip(channel)));

        bool IsFirstOfChip(Channel channel) => Find(Path.GetFileName(channel.Chip.Folder), "temp") == channel;
    }

    /// <summary>The processor's thermometer, or else the first.</summary>
    public Channel? Processor { get; }

    /// <summary>Those that count, which by default is the first of each chip.</summary>
    public Channel[] Thermometers { get; }

    public Channel[] Fans { get; }

    public string[] ThermometerNames { get; }

    public string[] FanNames { get; }

    public string[] ChannelNames { get; }

    public string NameOfThermometer(Channel channel) =>
        Find(NameOf(channel.Chip), "temp") == channel ? NameOf(channel.Chip) : NameOf(channel);

    public bool HasThermometer(string pattern) => _byName.Values.SelectMany(named => named)
        .Any(one => one.Kind == "temp" && IsCalled(one, pattern));

    /// <param name="kind">Null for any.</param>
    public Channel? Find(string name, string? kind) => _byName.GetValueOrDefault(name).Choose(kind, one => one.Kind);

    private string NameOf(Chip chip) => _chipNames[chip];

    private string NameOf(Channel channel)
    {
        string byLabel = $"{NameOf(channel.Chip)}/{channel.Label}";
        bool isUsable = Find(byLabel, kind: null) == channel && !byLabel.AsSpan().ContainsAny("(){}");
        return isUsable ? byLabel : $"{NameOf(channel.Chip)}/{channel.Id}";
    }

    private void AddNames(IEnumerable<Channel> channels)
    {
        foreach (Channel channel in channels)
        {
            foreach (string name in NamesOf(channel))
            {
                _byName[name] = [.. _byName.GetValueOrDefault(name, []), channel];
            }
        }
    }

    private bool IsCalled(Channel channel, string pattern) =>
        Selection.Fits(pattern, NamesOf(channel), ignoreCase: true);

    private IEnumerable<string> NamesOf(Channel channel)
    {
        Chip chip = channel.Chip;
        string[] drives = chip.Drive is not { } own ? [] : chip.Name == "nvme" ? [own, $"{own}n1"] : [own];
        string[] chipNames =
        [
            chip.Name, $"{chip.Name}@{chip.Address}", Path.GetFileName(chip.Folder),
            .. drives, .. drives.SelectMany(drive => _driveIds[drive]),
        ];
        return chipNames.SelectMany(name => (string[])[name, $"{name}/{channel.Label}", $"{name}/{channel.Id}"]);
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
