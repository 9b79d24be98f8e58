using Oledd.Base;
using Oledd.Base.Ini;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Protocol;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Frames;

/// <summary>The stock page on imitated machines, beside a page that would stay up for an hour.</summary>
public sealed class WarningPageTests : IDisposable
{
    private const string Sda = "sys/class/hwmon/hwmon0/temp1_input", Sdb = "sys/class/hwmon/hwmon1/temp1_input";
    private const string Processor = "sys/class/hwmon/hwmon2/temp1_input";
    private const string Mirror = "sys/fs/btrfs/5d1c90aa-3f6e-4b21-9c07-2e8a41f7b6d3";

    private readonly TemporaryFolder _machine = new();
    private VirtualDisplay? _display;

    private VirtualDisplay Display => _display!;

    private int Alarms => Display.EventsNamed(EventNames.PageChanged).Count(turn => turn.Name == "warning");

    public void Dispose()
    {
        _display?.Dispose();
        _machine.Dispose();
    }

    [Theory]
    [InlineData("nas")]
    [InlineData("homeserver")]
    [InlineData("hypervisor")]
    [InlineData("kiosk")]
    public void A_healthy_machine_raises_none(string machine)
    {
        Start(machine);
        Display.Run(700);
        Assert.Equal(["other"], Display.Scene.Pages.Names);
        Assert.Equal(0, Alarms);
    }

    [Theory]
    [InlineData("homeserver", Sda, "42000", "56000")]
    [InlineData("homeserver", "sys/class/hwmon/hwmon3/temp3_input", "38000", "104000")]
    [InlineData("homeserver", $"{Mirror}/devinfo/2/missing", "0", "1")]
    [InlineData("homeserver", "calls.json", "3.64e12", "0.1e12")]
    [InlineData("hypervisor", "calls.json", "250e9", "50e9")]
    [InlineData("hypervisor", "proc/spl/kstat/zfs/rpool/state", "ONLINE", "DEGRADED")]
    [InlineData("kiosk", "calls.json", "16e9", "1e9")]
    [InlineData("kiosk", "calls.json", "502e6", "1e5")]
    public void A_real_fault_raises_one(string machine, string file, string healthy, string faulty)
    {
        Start(machine);
        _machine.Write(file, File.ReadAllText(_machine.PathTo(file)).Replace(healthy, faulty));
        Display.Run(700);
        Assert.Equal(1, Alarms);
    }

    [Fact]
    public void So_does_a_disk_that_is_pulled_from_a_mounted_mirror()
    {
        Start("homeserver");
        Directory.Delete(_machine.PathTo("sys/devices/pci0000:00/nvme/nvme2"), recursive: true);
        Display.Run(30);
        Assert.Equal(1, Alarms);
    }

    [Fact]
    public void Each_further_fault_comes_to_the_front_once()
    {
        Start("homeserver");
        (string File, string Text)[] faults = [($"{Mirror}/devinfo/2/missing", "1"), (Sda, "58000"), (Sdb, "58000")];
        foreach ((int earlier, (string file, string text)) in faults.Index())
        {
            _machine.Write(file, text);
            _machine.Write("sys/block/sda/stat", $"0 0 {earlier} 0 0 0 0");
            _machine.Write("sys/block/sdb/stat", $"0 0 {earlier} 0 0 0 0");
            Display.Run(120);
            Assert.Equal(earlier + 1, Alarms);
        }
    }

    [Theory]
    [InlineData(20, 2)]
    [InlineData(90, 3)]
    public void A_fault_that_returns_is_new_only_after_a_minute(int away, int alarms)
    {
        Start("homeserver");
        _machine.Write($"{Mirror}/devinfo/2/missing", "1");
        Display.Run(60);
        foreach ((string reading, int seconds) in new[] { ("101000", 60), ("90000", away), ("101000", 60) })
        {
            _machine.Write(Processor, reading);
            Display.Run(seconds);
        }

        Assert.Equal(alarms, Alarms);
    }

    [Theory]
    [InlineData("disks = auto /mnt/disk*", "disks", "/ /mnt/storage /mnt/disk1 /mnt/disk2", 1)]
    [InlineData("disks = /mnt/disk1/\ndisk-limit = 50 /mnt/disk1:off", "disks", "/mnt/disk1", 0)]
    [InlineData("disk-limit = 50%", "disk.full(/)", "no", 1)]
    [InlineData("disks = !/mnt/storage\ndisk-limit = 50", "disks", "/", 0)]
    [InlineData("main-disk = /mnt/storage", "disk", "55", 0)]
    [InlineData("sensors = !drivetemp !coretemp", "sensors", "nct6798", 0)]
    [InlineData("sensors = !coretemp", "temperature", "45", 0)]
    [InlineData("sensors = sda NCT6798 nct6798/systin", "sensors", "nct6798 nct6798/SYSTIN sda", 1)]
    [InlineData("temperature-limit = drivetemp@1:0:0:0:41°C", "hottest.name", "sdb", 1)]
    [InlineData("temperature-limit = 40 sd?:off coretemp:90", "overheating(sda)", "no", 0)]
    public void The_keys_take_effect_at_once(string keys, string name, string reading, int alarms)
    {
        Start("homeserver");
        Display.Values.Settings = Settings.Parse($"[daemon]\n{keys}").Values;
        Display.Run(1);
        Assert.Equal(alarms, Alarms);
        Assert.Empty(Display.Values.Settings.Warnings(_machine.Root));
        while (Read().IsPending)
        {
            Display.Run(0.1);
        }

        Assert.Equal(reading, Read().Show());

        Value Read() => Display.Values.Read(ValueName.Parse(name), Display.Time.Now());
    }

    [Fact]
    public void Without_an_end_to_its_rest_an_idle_disk_is_not_read()
    {
        Start("homeserver");
        Display.Values.Settings = Settings.Parse("[daemon]\ndrive-rest = never").Values;
        Display.Run(1);
        _machine.Write(Sda, "58000");
        Display.Run(1300);
        Assert.Equal(0, Alarms);
    }

    [Fact]
    public void A_name_that_fits_nothing_is_pointed_out()
    {
        Start("homeserver");
        Assert.Equal(
            ["no mount point or ZFS pool is called '/mnt/my disk'", "no thermometer is called 'sdz'"],
            Settings.Parse("[daemon]\ndisks = !/mnt/my\\040disk\ntemperature-limit = sdz:50").Values
                .Warnings(_machine.Root));
    }

    [Fact]
    public void So_is_a_limit_for_a_dataset_that_counts_as_its_pool()
    {
        Start("nas");
        Assert.Equal(
            ["'/tank' counts as part of its ZFS pool, so name 'tank'"],
            Settings.Parse("[daemon]\ndisk-limit = /tank:98").Values.Warnings(_machine.Root));
    }

    [Theory]
    [InlineData("disk-limit = 100", "disk-limit: '100' is not allowed; use a percentage from 1 to 99 or off")]
    [InlineData("disk-limit = /a:80 /a/:90", "disk-limit: has two limits for '/a'")]
    [InlineData("temperature-limit = sda 50", "temperature-limit: 'sda' is not allowed; use °C")]
    [InlineData("sensors = ! sda", "sensors: a ! must be followed by a name")]
    [InlineData("main-disk = mnt/data", "main-disk: 'mnt/data' is not allowed; use one mount point")]
    public void A_wrong_key_says_what_is_allowed(string key, string cause) => Assert.Contains(
        $"test.conf:2: {cause}",
        Assert.Throws<ConfigurationException>(() => Settings.Parse($"[daemon]\n{key}")).Message);

    private void Start(string machine)
    {
        Assert.Equal((0, ""), ChildProcess.Run(Repository.PathTo("tests/machines/build.sh"), machine, _machine.Root));
        _display = new VirtualDisplay(["sleep-after=never", "shift-every=never"], _machine.Root);
        Display.Put("other", """{"page":"other","dwell":"1h"}""");
        string path = Repository.PathTo("daemon/Oledd.Daemon/Pages/38-warning.json");
        Scene scene = Display.Scene;
        var page = new OwnedLayer(LayerFile.Load(path).Read(_ => scene.Reader).Single().Layer, 0) { File = path };
        scene.Change(() => scene.SetLayers(scene.Layers.With(page), "removed"));
        Display.Run(5);
    }
}
