using Oledd.Layers.Values;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

/// <summary>The /proc and /sys of a small board that also runs containers.</summary>
internal sealed class FakeMachine : IDisposable
{
    private readonly TemporaryFolder _root = new();

    public FakeMachine()
    {
        Write("proc/sys/kernel/hostname", "raspberrypi.example.org\n");
        Write("proc/uptime", "1051500.25 4000000.00\n");
        Write("proc/loadavg", "0.42 1.50 12.00 1/234 5678\n");
        Write("proc/stat", "cpu  80 10 20 870 10 5 5 0 40 0\ncpu0 1 2 3 4 5 6 7 8 9 0\n");
        Write("proc/meminfo", "MemTotal:  4000000 kB\nMemFree:  100000 kB\nMemAvailable:  2640000 kB\n");
        Write("proc/self/mounts", "/dev/root / ext4 rw\nnas:/m /mnt/my\\040nas nfs4 rw\nx /boot autofs rw\n");
        Write("proc/net/route", """
            Iface	Destination	Gateway 	Flags	RefCnt	Use	Metric	Mask		MTU	Window	IRTT
            docker0	000011AC	00000000	0001	0	0	0	0000FFFF	0	0	0
            wlan0	00000000	0100000A	0003	0	0	600	00000000	0	0	0
            eth0	00000000	01B2A8C0	0003	0	0	100	00000000	0	0	0
            """);
        Write("sys/class/thermal/thermal_zone0/type", "acpitz\n");
        Write("sys/class/thermal/thermal_zone0/temp", "27800\n");
        Write("sys/class/thermal/thermal_zone1/type", "cpu-thermal\n");
        Write("sys/class/thermal/thermal_zone1/temp", "47236\n");
        Write("sys/class/hwmon/hwmon0/name", "nvme\n");
        Write("sys/class/hwmon/hwmon0/temp1_input", "38850\n");
        SetTraffic(1000, 2000);
    }

    public List<InterfaceAddress> Addresses { get; } =
    [
        new("lo", "127.0.0.1", false),
        new("docker0", "172.17.0.1", false),
        new("wlan0", "10.0.0.7", false),
        new("eth0", "192.168.178.200", false),
        new("eth0", "2001:db8::7", true),
    ];

    public Func<string, Usage?> MeasureDisk { get; set; } = _ => new Usage(18L << 30, 12L << 30, 32L << 30);

    public LiveValues ValuesOn(TimeProvider time, bool threaded = false) =>
        new(time, threaded, _root.Root, () => [.. Addresses], path => MeasureDisk(path));

    public void Write(string path, string text) => _root.Write(path, text);

    public void SetTraffic(long received, long sent) => Write("proc/net/dev", $"""
        Inter-|   Receive                                                |  Transmit
         face |bytes    packets errs drop fifo frame compressed multicast|bytes    packets errs drop fifo colls carrier
            lo: 5 1 0 0 0 0 0 0 5 1 0 0 0 0 0 0
          eth0:{received} 1 0 0 0 0 0 0 {sent} 1 0 0 0 0 0 0
        """);

    public void Dispose() => _root.Dispose();
}
