using Oledd.Base;
using Oledd.Testing;
using Oledd.Values;
using Oledd.Values.Kernel;

namespace Oledd.Layers.Tests;

/// <summary>The /proc and /sys of a small board that also runs containers.</summary>
internal sealed class FakeMachine : IKernel, IDisposable
{
    // Building one starts hundreds of processes, and copying it only one.
    private static readonly Dictionary<string, Lazy<string>> Originals =
        new[] { "pi", "nas", "battery", "homeserver", "hypervisor", "kiosk", "troubled", "bare" }
            .ToDictionary(name => name, name => new Lazy<string>(() => Build(name)));

    private readonly TemporaryFolder _root = new();
    private readonly bool _isImitated;

    /// <summary>One of tests/machines instead.</summary>
    public FakeMachine(string name)
    {
        _isImitated = true;
        Assert.Equal((0, ""), ChildProcess.Run("cp", "--archive", $"{Originals[name].Value}/.", Root));
    }

    public FakeMachine()
    {
        Write("proc/sys/kernel/hostname", "raspberrypi.example.org\n");
        Write("proc/uptime", "1051500.25 4000000.00\n");
        Write("proc/loadavg", "0.42 1.50 12.00 1/234 5678\n");
        Write("proc/stat", "cpu  80 10 20 870 10 5 5 0 40 0\ncpu0 1 2 3 4 5 6 7 8 9 0\n");
        Write("proc/meminfo", "MemTotal:  4000000 kB\nMemFree:  100000 kB\nMemAvailable:  2640000 kB\n");
        Write("proc/self/mountinfo", """
            20 1 179:2 / / rw shared:1 - ext4 /dev/root rw
            21 20 0:40 / /mnt/my\040nas rw - nfs4 nas:/m rw
            22 20 0:41 / /boot rw - autofs systemd-1 rw
            """);
        Directory.CreateDirectory(_root.PathTo("mnt"));
        Write("sys/class/thermal/thermal_zone0/type", "acpitz\n");
        Write("sys/class/thermal/thermal_zone0/temp", "27800\n");
        Write("sys/class/thermal/thermal_zone1/type", "cpu-thermal\n");
        Write("sys/class/thermal/thermal_zone1/temp", "47236\n");
        Write("sys/class/hwmon/hwmon0/name", "nvme\n");
        Write("sys/class/hwmon/hwmon0/temp1_input", "38850\n");
        SetTraffic(1000, 2000);
    }

    public NetworkTables Network { get; set; } = new(
        [new(1, "lo", Type: Link.Loopback), new(2, "docker0", "bridge"), new(3, "wlan0"), new(4, "eth0")],
        [
            new(1, "127.0.0.1", 8), new(2, "172.17.0.1", 16), new(3, "10.0.0.7", 24),
            new(4, "192.168.178.200", 24), new(4, "2001:db8::7", 64),
        ],
        [new(3, "10.0.0.1", Cost: 600), new(4, "192.168.178.1", Cost: 100)]);

    public Radio[] Radios { get; set; } = [];

    public Func<string, Usage> MeasureDisk { get; set; } = _ => new Usage(18L << 30, 12L << 30, 32L << 30);

    /// <summary>Set while the network is being watched.</summary>
    public Action? NetworkChanged { get; private set; }

    /// <summary>What the watch calls with an exception of its own thread.</summary>
    public Action<Exception>? WatchFailed { get; private set; }

    /// <summary>Called when the watch starts, and when it ends.</summary>
    public Action? WatchToggled { get; set; }

    /// <summary>For the values that are made afterwards.</summary>
    public BugLog? Bugs { get; init; }

    public string Root => _root.Root;

    public LiveValues ValuesOn(TimeProvider time, bool threaded = false) =>
        _isImitated ? new(time, threaded, Root) : new(time, threaded, Root, this) { Bugs = Bugs };

    NetworkTables IKernel.ReadNetwork() => Network;

    IDisposable IKernel.WatchNetwork(Action changed, Action<Exception>? failed)
    {
        WatchToggled?.Invoke();
        (NetworkChanged, WatchFailed) = (changed, failed);
        return new Watch(this);
    }

    IReadOnlyList<Radio> IKernel.ReadRadios() => Radios;

    Usage IKernel.Measure(string mountPoint) => MeasureDisk(mountPoint);

    public void Write(string path, string text) => _root.Write(path, text);

    public void SetTraffic(long received, long sent) => Write("proc/net/dev", $"""
        Inter-|   Receive                                                |  Transmit
         face |bytes    packets errs drop fifo frame compressed multicast|bytes    packets errs drop fifo colls carrier
            lo: 5 1 0 0 0 0 0 0 5 1 0 0 0 0 0 0
          eth0:{received} 1 0 0 0 0 0 0 {sent} 1 0 0 0 0 0 0
        """);

    public void Dispose() => _root.Dispose();

    private static string Build(string name)
    {
        var folder = new TemporaryFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
        Assert.Equal((0, ""), ChildProcess.Run(Repository.PathTo("tests/machines/build.sh"), name, folder.Root));
        return folder.Root;
    }

    private sealed class Watch(FakeMachine machine) : IDisposable
    {
        public void Dispose()
        {
            machine.NetworkChanged = null;
            machine.WatchToggled?.Invoke();
        }
    }
}
