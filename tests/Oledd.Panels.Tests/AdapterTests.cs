using System.Buffers.Binary;
using Oledd.Devices;
using Oledd.Devices.I2c;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

/// <summary>What Linux's I2C adapters really do, and what sysfs says about them.</summary>
public sealed class AdapterTests : IDisposable
{
    private const nuint UsualFunctions = 0x0EFF0009;
    private const string Board = "platform/soc/fe804000.i2c/i2c-1";
    private const string Bridge = "platform/soc/fe980000.usb/usb1/1-1/1-1:1.0/0003:0403:6030.0001/i2c-1";

    private readonly TemporaryFolder _sysfs = new();

    [Theory]
    [InlineData("ssd1306-128x64", null)]
    [InlineData("ssd1306-128x64", 1025)]
    [InlineData("ssd1305-128x32", null)]
    [InlineData("sh1107-128x128", null)]
    public void A_CP2112_gets_no_message_whose_length_it_would_cut(string model, int? maxTransfer)
    {
        var tap = new Tap { Limit = 61, CutsLengthTo8Bits = true };
        using var bench = new Bench(Wiring.Of(model) with { MaxTransfer = maxTransfer }, tap.To);
        bench.Reach(PowerGoal.On);
        var random = new Random(1);
        for (int frame = 0; frame < 30; frame++)
        {
            bench.Show(Frames.Next(bench.Picture, random));
            bench.AssertHealthy();
        }

        Assert.Equal(61, tap.Messages.Max(message => message.Split().Length));
        Assert.Equal(0, bench.Status.Counters.Errors);
    }

    [Fact]
    public void A_boards_own_adapter_gets_a_whole_picture_in_one_message()
    {
        var tap = new Tap();
        using var bench = new Bench(Wiring.Of(), tap.To);
        bench.Reach(PowerGoal.On);
        tap.Messages.Clear();
        bench.ShowNoise(seed: 1);

        Assert.Equal(1025, Assert.Single(tap.Messages).Split().Length);
    }

    [Theory]
    [InlineData(Board, 8192)]
    [InlineData(Board + "/i2c-22", 8192)]
    [InlineData(Bridge, 60)]
    [InlineData(Bridge + "/i2c-22", 60)]
    public void Only_a_bus_on_USB_is_held_to_one_packet(string device, int longest)
    {
        int bus = Link("bus/i2c/devices", device);

        Assert.Equal(new AdapterTraits(100_000, longest), TraitsOf(bus));
    }

    [Theory]
    [InlineData("bus/i2c/devices", Board)]
    [InlineData("bus/i2c/devices", Board + "/i2c-22/i2c-30")]
    [InlineData("class/i2c-dev", Board + "/i2c-dev/i2c-1")]
    public void The_clock_is_that_of_the_root_adapter_in_the_device_tree(string index, string device)
    {
        int bus = Link(index, device);
        byte[] cell = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(cell, 400_000);
        File.WriteAllBytes(ClockFile(), cell);

        Assert.Equal(400_000, TraitsOf(bus).ClockHz);
    }

    [Fact]
    public void A_clock_that_is_empty_zero_or_unreadable_means_100_kHz()
    {
        int bus = Link("bus/i2c/devices", Board);
        File.WriteAllBytes(ClockFile(), []);
        Assert.Equal(100_000, TraitsOf(bus).ClockHz);

        File.WriteAllBytes(ClockFile(), new byte[4]);
        Assert.Equal(100_000, TraitsOf(bus).ClockHz);

        File.Delete(ClockFile());
        Directory.CreateDirectory(ClockFile());
        Assert.Equal(100_000, TraitsOf(bus).ClockHz);
    }

    [Fact]
    public void Without_sysfs_a_bus_runs_at_100_kHz_and_an_FT260_is_still_known()
    {
        Assert.Equal(new AdapterTraits(100_000, 8192), TraitsOf(1));
        Assert.Equal(new AdapterTraits(100_000, 60), TraitsOf(1, functions: 0x0F7F0001));
    }

    [Fact]
    public void A_link_into_a_hidden_part_of_sysfs_still_shows_a_USB_bridge()
    {
        int bus = Link("bus/i2c/devices", Bridge);
        Directory.Delete(_sysfs.PathTo("devices"), recursive: true);

        Assert.Equal(new AdapterTraits(100_000, 60), TraitsOf(bus));
    }

    [Theory]
    [InlineData("i2c-4")]
    [InlineData("drm/card0/card0-DP-1/i2c-4")]
    public void Detection_does_not_open_a_graphics_cards_bus(string below)
    {
        SysfsAdapter adapter = OnPci("0x030000", below);

        string note = Detection.Probe(_sysfs.PathTo("no-node"), adapter, found: []);

        Assert.EndsWith("I2C (Some adapter), on a graphics card and left alone", note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0x0c0500", "i2c-4")] // A PC's SMBus.
    [InlineData("0x020000", "1f00074000.i2c/i2c-4")] // The header of a Raspberry Pi 5.
    public void Detection_opens_the_buses_of_other_PCI_devices(string pciClass, string below)
    {
        SysfsAdapter adapter = OnPci(pciClass, below);

        var failure = Assert.Throws<IOException>(() => Detection.Probe(_sysfs.PathTo("no-node"), adapter, found: []));

        Assert.Contains("does not exist", failure.Message);
    }

    [Fact]
    public void The_bus_lock_has_one_holder_and_a_waiter_that_gives_up_leaves_nothing_locked()
    {
        string node = _sysfs.Write("i2c-1", "");
        using DeviceFile firstFile = DeviceFile.Open(node), secondFile = DeviceFile.Open(node);
        BusLock first = new(firstFile, TimeSpan.Zero), second = new(secondFile, TimeSpan.Zero);

        first.Enter();
        Assert.Contains($"keeps the multiplexer on {node} locked", Assert.Throws<IOException>(second.Enter).Message);
        second.Exit();
        Assert.Throws<IOException>(second.Enter);

        first.Exit();
        first.Enter();
        firstFile.Dispose();
        second.Enter();
    }

    public void Dispose() => _sysfs.Dispose();

    private AdapterTraits TraitsOf(int bus, nuint functions = UsualFunctions) =>
        AdapterTraits.Of(new SysfsAdapter(bus, _sysfs.Root), functions);

    private SysfsAdapter OnPci(string pciClass, string below)
    {
        const string bridge = "pci0000:00/0000:00:01.0", card = bridge + "/0000:01:00.0";
        int bus = Link("bus/i2c/devices", $"{card}/{below}");
        _sysfs.Write($"devices/{bridge}/class", "0x060400\n");
        _sysfs.Write($"devices/{card}/class", pciClass + "\n");
        _sysfs.Write($"devices/{card}/{below}/name", "Some adapter\n");
        return new SysfsAdapter(bus, _sysfs.Root);
    }

    private string ClockFile() =>
        Directory.CreateDirectory(_sysfs.PathTo($"devices/{Board}/of_node")).FullName + "/clock-frequency";

    /// <summary>Makes a device's folder and the relative link to it, and returns the number of its bus.</summary>
    private int Link(string index, string device)
    {
        string folder = Directory.CreateDirectory(_sysfs.PathTo($"devices/{device}")).FullName;
        string links = Directory.CreateDirectory(_sysfs.PathTo(index)).FullName;
        string name = Path.GetFileName(folder);
        Directory.CreateSymbolicLink($"{links}/{name}", Path.GetRelativePath(links, folder));
        return int.Parse(name["i2c-".Length..], provider: null);
    }
}
