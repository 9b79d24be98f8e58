using System.Globalization;
using System.Text;
using Oledd.Base;
using Oledd.Testing;

namespace Oledd.Benchmarks;

/// <summary>An imitated Raspberry Pi whose readings move as on a lightly loaded one, alike on every run.</summary>
internal sealed class BusyMachine : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly TemporaryFolder _folder = new();
    private readonly Random _random = new(1);
    private readonly TimeProvider _time;
    private readonly TimeSpan _booted;
    private TimeSpan _due;
    private long _busyTicks;
    private long _idleTicks;
    private long _received;
    private long _sent;

    public BusyMachine(TimeProvider time)
    {
        (_time, _booted, _due) = (time, time.Now(), time.Now());
        (int status, string output) = ChildProcess.Run(Repository.PathTo("tests/machines/build.sh"), "pi", Root);
        if (status != 0)
        {
            throw new InvalidOperationException($"The imitated machine could not be built: {output}");
        }
    }

    public string Root => _folder.Root;

    /// <summary>Brings the kernel's files up to the present.</summary>
    public void Work()
    {
        TimeSpan now = _time.Now();
        if (now < _due)
        {
            return;
        }

        _due = now + Period;
        int percent = _random.Next(2, 30);
        _busyTicks += percent;
        _idleTicks += 100 - percent;
        _received += _random.Next(200_000);
        _sent += _random.Next(50_000);
        Write("proc/stat", $"cpu  {_busyTicks} 0 0 {_idleTicks} 0 0 0 0 0 0");
        Write("proc/uptime", $"{(now - _booted).TotalSeconds:0.00} 0.00");
        Write("proc/loadavg", $"{percent / 25.0:0.00} 0.35 0.30 1/234 5678");
        Write("proc/net/dev", $"eth0: {_received} 1 0 0 0 0 0 0 {_sent} 1 0 0 0 0 0 0\nwlan0: 0 0 0 0 0 0 0 0 0 0");
        Write("sys/class/thermal/thermal_zone0/temp", $"{45_000 + 200 * percent}");
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Overwrites in place, since a file system may flush a file that was emptied first.</summary>
    private void Write(string path, FormattableString line)
    {
        using FileStream file = File.OpenWrite(Path.Join(Root, path));
        file.Write(Encoding.ASCII.GetBytes(line.ToString(CultureInfo.InvariantCulture) + "\n"));
        file.SetLength(file.Position);
    }
}
