using Oledd.Base;
using Oledd.Values;

namespace Oledd.Layers.Tests.Values;

/// <summary>The built-in values on the imitated machines of tests/machines.</summary>
public sealed class MachineTests : IDisposable
{
    private const string Sda = "sys/block/sda";

    private FakeMachine _machine = null!;
    private Stage _stage = null!;

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("pi", "{fqdn} {cpu.frequency}Hz {swap} {swap.total}", "raspberrypi.home.arpa 2.4GHz 0 512M")]
    [InlineData(
        "pi", "{interfaces}: {ip} {mac} {link} {link.speed}", "eth0 wlan0: 192.168.1.23 2c:cf:67:12:34:56 yes 1000")]
    [InlineData("pi", "{wifi.name} {wifi.signal} {wifi.dbm} {wifi.name(eth0)}", "Home 84 -58 -")]
    [InlineData("pi", "{disks} {disk.label} {disk} {disk:.1}", "/ root 17 16.2")]
    [InlineData("pi", "{sensors} {temperature(cpu_thermal)} {temperature.limit} {overheating}", "cpu-thermal 47 80 no")]
    [InlineData("pi", "{fans} {fan} {throttled} {battery} {raid}", "pwmfan/fan1 2850 no - -")]
    [InlineData("nas", "{memory.used:GB}/{memory.total:GB} GB {interfaces} {ip}", "1.4/23.5 GB bond0 wg0 192.168.1.10")]
    [InlineData("nas", "{disks}", "/ /mnt/backup /srv/dev-disk-by-uuid-0b1f7c52-6a0e-4d7b tank")]
    [InlineData(
        "nas", "{disk(/data)} {disk.label(/data)} {disk(/mnt/../data/)} {disk(/proc/self/root)}", "78 media 78 -")]
    [InlineData("nas", "{disk.fullest} {disk.fullest.label} {disk(tank)} {disk(/tank)}", "78 media 52 1")]
    [InlineData("nas", "{disk.free(tank)} {disk.used(tank)} {disk.total(tank)} {disk.full(tank)}", "838G 885G 1.7T no")]
    [InlineData("homeserver", "{disks} {disk.fullest} {disk(/mnt/disk1)}", "/ /mnt/storage 55 99")]
    [InlineData("homeserver", "{arrays} {raid} {temperature.limit(sda)}", "system ok 55")]
    [InlineData("homeserver", "{temperature(nct6798)} {temperature(nct6798/SYSTIN)}", "38 113")]
    [InlineData("hypervisor", "{disk.label} {disk} {disk.free} {disk(/)}", "rpool - 233G 2")]
    [InlineData("kiosk", "{disks} {disk.label} {disk} {disk(/)}", "/ /data data 43 2")]
    [InlineData("nas", "{sensors}", "coretemp nvme0 sda sdb sdc")]
    [InlineData("nas", "{temperature(sda)} {temperature(sdc)} {temperature(drivetemp@1:0:0:0)}", "34 36 35")]
    [InlineData("nas", "{temperature(ata-WDC_WD40EFRX_WD-1234)} {temperature(nvme0n1):fahrenheit}", "35 102")]
    [InlineData(
        "nas", "{temperature(coretemp/Core 0)} {sensor(it8613/Vcore)} {fan} {fan(it8613/fan2)}", "50 1.10 910 0")]
    [InlineData("nas", "{hottest.name} {hottest} {temperature.limit(nvme0)}", "sdc 36 82")]
    [InlineData("nas", "{arrays} {raid} {raid.degraded} {throttled}", "md0 tank ok no -")]
    [InlineData("battery", "{battery} {battery.charging} {battery.status} {fan} {swap}", "64 no discharging - -")]
    [InlineData("battery", "{sensors} {temperature} {temperature.limit}", "soc_thermal bme280 43 75")]
    [InlineData("battery", "{sensor(bme280/pressure)} {sensor(bme280/humidityrelative)}", "100.81 49")]
    [InlineData("battery", "{sensor(ads1015/voltage0)} {temperature(bme280@1-0076):.1}", "3.30 21.7")]
    public void Values_are_read(string machine, string template, string expected)
    {
        Start(machine);
        Assert.Equal(expected, _stage.Expand(template));
    }

    [Theory]
    [InlineData("nas", "temperature(sdz)", "there is no such sensor")]
    [InlineData("nas", "disk(/mnt/remote/films)", "it is not mounted, and asking would mount it")]
    [InlineData("nas", "disk(/mnt/absent)", "there is no such file or folder")]
    [InlineData("nas", "disk(home)", "that is no absolute path or ZFS pool")]
    [InlineData("nas", "disk.read(/tank)", "it is not on one block device")]
    [InlineData("pi", "disk(/usr/lib/modules)", "the service's sandbox hides it")]
    [InlineData("pi", "ip(eth9)", "there is no such interface")]
    [InlineData("pi", "link.speed(wlan0)", "its driver reports no speed")]
    [InlineData("pi", "systemd.failed", "there is no connection to D-Bus")]
    public void A_dash_has_a_reason(string machine, string name, string reason)
    {
        Start(machine);
        Assert.Equal("-", _stage.Expand($"{{{name}}}"));
        Assert.Equal(reason, _stage.Values.Read(ValueName.Parse(name), _stage.Time.Now()).Reason);
    }

    [Theory]
    [InlineData("active raid1 sdb1[1](F) sda1[0]\n 10 blocks [2/1] [U_]", "md1 degraded yes -")]
    [InlineData(
        "active raid5 sdb[3]\n 10 blocks [3/2] [_UU]\n [=>..]  recovery = 12.6% (1/8)", "md1 rebuilding yes 13")]
    [InlineData(
        "active raid1 sdb1[1] sda1[0]\n 10 blocks [2/2] [UU]\n [>...]  check =  1.0% (1/99)", "md1 checking no 1")]
    [InlineData("active raid1 sdb1[1] sda1[0]\n 10 blocks [2/2] [UU]\n \tresync=DELAYED", "md1 syncing no -")]
    [InlineData("inactive sdb1[1](S)\n 10 blocks super 1.2", "md1 failed yes -")]
    [InlineData("inactive sdb[1](S) sda[0](S)\n 10 blocks super external:imsm", "md0 ok no -")]
    public void The_array_in_the_worst_state_is_named(string array, string expected)
    {
        Start("nas");
        _machine.Write(
            "proc/mdstat", $"Personalities : [raid1]\nmd0 : active raid0 sdc[0]\n 10 blocks\n\nmd1 : {array}\n\n");
        Assert.Equal(expected, _stage.Expand("{raid.name} {raid} {raid.degraded} {raid.progress}"));
    }

    [Fact]
    public void Each_sensor_overheats_at_its_own_limit()
    {
        Start("nas");
        _machine.Write("sys/class/hwmon/hwmon0/temp1_input", "90000");
        _machine.Write($"{Sda}/device/hwmon/hwmon4/temp1_input", "61000");
        Assert.Equal("yes sda 61 no", _stage.Expand("{overheating} {hottest.name} {hottest} {overheating(coretemp)}"));
    }

    [Fact]
    public void A_hard_disk_is_asked_for_its_temperature_only_after_other_traffic()
    {
        Start("nas");
        Assert.Equal("34", _stage.Expand("{temperature(sda)}"));
        _machine.Write($"{Sda}/device/hwmon/hwmon4/temp1_input", "41000");
        _stage.Wait(120);
        Assert.Equal("34", _stage.Expand("{temperature(sda)}"));
        _stage.Wait(600);
        Assert.Equal("idle", _stage.Expand("{temperature(sda)}"));
        _machine.Write($"{Sda}/stat", "11 0 808 5 20 0 1600 9 0 12 14");
        _stage.Wait(60);
        Assert.Equal("41", _stage.Expand("{temperature(sda)}"));
    }

    [Theory]
    [InlineData(42, "active", "42 idle 30 31")]
    [InlineData(44, "active", "44 30 idle 31")]
    [InlineData(42, "suspended", "idle idle idle idle")]
    public void An_idle_disk_that_answers_in_standby_is_read_but_for_one_rest(int first, string power, string expected)
    {
        Start("homeserver");
        _machine.Write($"{Sda}/device/power/runtime_status", $"{power}\n");
        Assert.Equal("42", _stage.Expand("{temperature(sda)}"));
        Assert.Equal(expected, $"{After(11, first)} {After(11, 30)} {After(50, 30)} {After(11, 31)}");

        string After(double minutes, int degrees)
        {
            _machine.Write($"{Sda}/device/hwmon/hwmon0/temp1_input", $"{degrees}000");
            _stage.Wait(60 * minutes);
            return _stage.Expand("{temperature(sda)}");
        }
    }

    [Theory]
    [InlineData("/upper/data", 1000000, "data")]
    [InlineData("/var/lib/docker/overlay2/4f/diff", 100000, "root")]
    public void An_upper_layer_that_is_out_of_sight_is_in_memory_if_it_fits(string upper, int memory, string main)
    {
        Start("kiosk");
        _machine.Write("proc/meminfo", $"MemTotal: {memory} kB\n");
        _machine.Write("proc/self/mountinfo", $"""
            20 1 0:30 / / ro - overlay overlay rw,lowerdir=/lower,upperdir={upper}
            23 20 179:3 / /data ro - ext4 /dev/mmcblk0p3 rw
            """);
        Assert.Equal(main, _stage.Expand("{disk.label}"));
    }

    [Theory]
    [InlineData("missing=1", "degraded")]
    [InlineData("missing=1 replace_target=1", "rebuilding")]
    [InlineData("replace_target=1", "syncing")]
    public void A_btrfs_without_a_label_is_named_by_its_number(string device, string state)
    {
        Start("pi");
        WriteAll("sys/fs/btrfs/0badcafe-1/devinfo/1", "missing=0");
        WriteAll("sys/fs/btrfs/0badcafe-1/devinfo/2", device);
        WriteAll("sys/fs/btrfs/51e91e00-1/devinfo/1", "missing=0");
        Assert.Equal($"btrfs-0badcafe {state}", _stage.Expand("{arrays} {raid}"));
    }

    [Fact]
    public void A_thermometer_outdoors_is_not_taken_to_report_whole_degrees()
    {
        Start("battery");
        _machine.Write("sys/bus/iio/devices/iio:device0/in_temp_input", "120");
        Assert.Equal("0.1", _stage.Expand("{temperature(bme280):.1}"));
    }

    [Fact]
    public void Disk_traffic_counts_each_byte_once()
    {
        const string template = "{disk.write} {disk.write(/data)} {disk.read(/mnt/backup)} {disk.read(sda)}";
        Start("nas");
        _stage.Expand(template);
        _stage.Wait(0.1);
        _stage.Expand(template);
        string before = File.ReadAllText(Path.Join(_machine.Root, "proc/diskstats"));
        _machine.Write("proc/diskstats", before.Replace(" 1600 ", " 1608 ").Replace(" 800 ", " 816 "));
        _stage.Wait(4);
        Assert.Equal("4.0K 1.0K 2.0K 2.0K", _stage.Expand(template));
    }

    [Fact]
    public void Two_batteries_count_by_their_size()
    {
        Start("pi");
        foreach ((string name, int now, int full, string status) in
            new[] { ("BAT0", 20, 20, "Not charging"), ("BAT1", 12, 60, "Charging") })
        {
            _machine.Write($"sys/class/power_supply/{name}/type", "Battery\n");
            _machine.Write($"sys/class/power_supply/{name}/energy_now", $"{now}000000\n");
            _machine.Write($"sys/class/power_supply/{name}/energy_full", $"{full}000000\n");
            _machine.Write($"sys/class/power_supply/{name}/status", $"{status}\n");
        }

        Assert.Equal("40 yes 20", _stage.Expand("{battery} {battery.charging} {battery(BAT1)}"));
    }

    [Theory]
    [InlineData("charge_now=1000000 charge_full=5000000", "60")]
    [InlineData("capacity=50", "75")]
    [InlineData("capacity_level=Low", "100")]
    [InlineData("capacity=5 scope=Device", "100")]
    [InlineData("capacity=0 present=0", "100")]
    public void A_second_battery_is_weighed_only_in_the_same_unit_and_counts_only_with_a_charge(
        string second, string expected)
    {
        Start("pi");
        WriteAll("sys/class/power_supply/BAT0", "type=Battery energy_now=50000000 energy_full=50000000");
        WriteAll("sys/class/power_supply/BAT1", $"type=Battery {second}");
        Assert.Equal(expected, _stage.Expand("{battery}"));
    }

    [Theory]
    [InlineData("name=k10temp temp1_max=70000", "95")]
    [InlineData("name=k10temp temp1_max=70000 temp1_crit=100000", "90")]
    [InlineData("name=nvme temp1_max=65261850 temp1_crit=84850", "75")]
    [InlineData("name=drivetemp temp1_max=80000 temp1_crit=100000", "80")]
    [InlineData("name=nct6798 temp1_label=PECI temp1_max=70000", "95")]
    [InlineData("name=nct6775 temp1_max=0", "85")]
    public void A_maximum_that_means_nothing_is_no_limit(string chip, string expected)
    {
        Start("pi");
        WriteAll("sys/class/hwmon/hwmon9", $"temp1_input=72000 {chip}");
        Assert.Equal($"{expected} no", _stage.Expand("{temperature.limit(hwmon9)} {overheating(hwmon9)}"));
    }

    [Theory]
    [InlineData("DEGRADED", "degraded yes")]
    [InlineData("SUSPENDED", "failed yes")]
    [InlineData("TRANSITIONING", "ok no")]
    public void A_pool_is_judged_by_its_state(string state, string expected)
    {
        Start("nas");
        _machine.Write("proc/spl/kstat/zfs/tank/state", $"{state}\n");
        Assert.Equal(expected, _stage.Expand("{raid} {raid.degraded}"));
    }

    [Fact]
    public void A_quota_on_its_only_mounted_dataset_does_not_make_a_pool_full()
    {
        Start("hypervisor");
        _machine.Write("proc/self/mountinfo", "20 1 0:30 / /share ro - zfs rpool/share rw\n");
        _machine.Write("share/file", "");
        _machine.Write("calls.json", File.ReadAllText(Path.Join(_machine.Root, "calls.json"))
            .Replace("\"/\"", "\"/share\"").Replace("250e9", "50e9"));

        Assert.Equal("47G no", _stage.Expand("{disk.free(rpool)} {disk.full(rpool)}"));
    }

    [Fact]
    public void A_disk_stays_in_the_list_if_it_holds_more_than_a_pools_branch()
    {
        Start("homeserver");
        _machine.Write("home/media/file", "");
        _machine.Write("proc/self/mountinfo", """
            20 1 0:30 / / ro - btrfs /dev/nvme1n1 rw
            21 20 8:1 / /home ro - ext4 /dev/sda1 rw
            22 20 8:17 / /mnt/disk2 ro - ext4 /dev/sdb1 rw
            23 20 0:40 / /mnt/storage ro - fuse.mergerfs /home/media:/mnt/disk2/media rw,allow_other

            """);

        Assert.Equal("/ /home /mnt/storage", _stage.Expand("{disks}"));
    }

    [Fact]
    public void A_Pi_reports_too_low_a_voltage()
    {
        Start("pi");
        _machine.Write("sys/class/hwmon/hwmon2/in0_lcrit_alarm", "1\n");
        Assert.Equal("yes 1", _stage.Expand("{throttled} {throttled:number}"));
    }

    [Fact]
    public void A_published_value_wins_until_it_expires()
    {
        Start("battery");
        _stage.Publish("battery", "low", seconds: 5);
        Assert.Equal("low 64", _stage.Expand("{battery} {battery(axp20x-battery)}"));
        _stage.Wait(5);
        Assert.Equal("64", _stage.Expand("{battery}"));
    }

    [Fact]
    public void A_circle_of_symbolic_links_ends()
    {
        Start("pi");
        File.CreateSymbolicLink(Path.Join(_machine.Root, "loop"), "/loop");
        Assert.Equal("-", _stage.Expand("{disk(/loop)}"));
    }

    [Theory]
    [InlineData(63, "root")]
    [InlineData(64, "-")]
    public void A_path_may_have_only_so_many_names(int detours, string expected)
    {
        Start("pi");
        string path = string.Concat(Enumerable.Repeat("/etc/..", detours)) + "/etc";
        Assert.Equal(expected, _stage.Expand($"{{disk.label({path})}}"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Users_with_too_many_paths_take_none_from_another_or_from_layer_files(uint heavyUsers)
    {
        Start("pi");
        _stage.Expand("{disk(/etc)}");
        Value Read(string path, uint? user) => _stage.Values.Read(new("disk", path), _stage.Time.Now(), user: user);
        Read("/etc/.", user: 100);
        int granted = 0;
        for (int round = 0; round < 2; round++)
        {
            granted = 0;
            for (uint path = 0; path < 1100 * heavyUsers; path++)
            {
                granted += Read($"/{path}", user: path / 1100).IsPending ? 1 : 0;
            }
        }

        (string Path, uint? User)[] others = [("/etc/.", 100), ("/etc/hosts", 101), ("/etc/./hosts", null)];
        Array.ForEach(others, other => Read(other.Path, other.User));
        _stage.Values.Sample();

        Assert.Equal(heavyUsers == 1 ? 1024 : 2047, granted);
        Assert.All(others, other => Assert.Equal("17", Read(other.Path, other.User).Show()));
    }

    [Fact]
    public void Paths_that_fall_out_of_use_make_room_for_others()
    {
        Start("pi");
        _stage.Expand("{disk(/etc)}");
        for (int path = 1; path < 1024; path++)
        {
            _stage.Peek($"{{disk(/{path})}}");
        }

        Assert.Equal("-", _stage.Expand("{disk(/etc/hosts)}"));
        for (int period = 0; period < 3; period++)
        {
            _stage.Wait(30);
            _stage.Values.Sample();
        }

        Assert.Equal("17", _stage.Expand("{disk(/etc/hosts)}"));
    }

    [Fact]
    public async Task Every_entry_of_a_list_is_offered_with_its_reading()
    {
        Start("nas");
        LiveValues values = _machine.ValuesOn(TimeProvider.System, threaded: true);
        values.Publish(new Dictionary<string, PublishedValue> { ["disks"] = new("4", Moment.Never) });
        var all = (await values.AskAllAsync()).ToList();

        Assert.All(all, entry => Assert.Equal(entry.Value.HasReading, entry.Value.Reason is null));
        string[] listed = ["disk.free", "ip", "temperature", "fan", "sensor", "raid"];
        var entries = all.Where(entry => listed.Contains(entry.Name.Name) && entry.Name.Argument is not null).ToList();
        Assert.Equal(4 + 2 + 5 + 2 + 9 + 2, entries.Count);
        Assert.All(entries, entry => Assert.Null(entry.Value.Reason));
    }

    private void WriteAll(string folder, string attributes)
    {
        foreach (string[] attribute in attributes.Split(' ').Select(pair => pair.Split('=')))
        {
            _machine.Write($"{folder}/{attribute[0]}", $"{attribute[1]}\n");
        }
    }

    private void Start(string machine)
    {
        _machine = new FakeMachine(machine);
        _stage = new Stage(machine: _machine);
    }
}
