using Oledd.Devices;
using Oledd.Devices.Gpio;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;
using Oledd.Panels.Buses;
using Oledd.Panels.Emulation;

namespace Oledd.Panels.Tests;

/// <summary>Several panels, each on a thread of its own, as in the daemon.</summary>
public class SharedBusTests
{
    [Fact]
    public void Panels_behind_two_multiplexers_and_beside_them_keep_their_own_pictures()
    {
        var bus = new Wires();
        Bench[] benches =
        [
            new(Wiring.Of() with { MuxChannel = 0 }, bus.Attach),
            new(Wiring.Of("sh1106-128x64") with { MuxChannel = 5 }, bus.Attach),
            new(Wiring.Of("x050-8848tswyg02") with { MuxAddress = 0x71, MuxChannel = 0 }, bus.Attach),
            new(Wiring.Of("gdon0096pgw") with { Address = 0x3D }, bus.Attach),
        ];
        using var unplugged = new Bench(Wiring.Of() with { MuxChannel = 7 }, bus.Attach);
        unplugged.Panel.IsPlugged = false;
        unplugged.Goal = PowerGoal.On;

        DrawAtOnce(benches, meanwhile: () => unplugged.Run(TimeSpan.FromMinutes(5)));
        Assert.Equal(PanelState.Absent, unplugged.Status.State);
    }

    [Fact]
    public void Two_chip_selects_share_one_DC_line()
    {
        var bus = new Wires();
        PanelSettings[] panels = [Wiring.Of(bus: BusKind.Spi4), Wiring.Of("tso12832-00", BusKind.Spi4)];
        DrawAtOnce([.. panels.Select(settings => new Bench(settings, bus.Attach))], meanwhile: () => { });

        Assert.Equal((1, 1), (bus.LineOpenings, bus.LineClosings));
    }

    private static void DrawAtOnce(Bench[] benches, Action meanwhile)
    {
        Action[] jobs = [.. benches.Select((bench, seed) => (Action)(() => Draw(bench, seed))), meanwhile];
        Task.WaitAll([.. jobs.Select(job => Task.Factory.StartNew(job, TaskCreationOptions.LongRunning))]);
        Array.ForEach(benches, bench => bench.Dispose());
    }

    private static void Draw(Bench bench, int seed)
    {
        var random = new Random(seed);
        bench.Reach(PowerGoal.On);
        for (int frame = 0; frame < 60; frame++)
        {
            bench.Show(Frames.Next(bench.Picture, random));
            bench.AssertHealthy();
        }

        Assert.Equal(0, bench.Status.Counters.Errors);
    }

    /// <summary>An I2C bus with its multiplexers, and a D/C line. It yields before each message.</summary>
    private sealed class Wires : II2cPort
    {
        private readonly List<EmulatedPanel> _panels = [];
        private readonly int[] _openChannels = new int[0x78];
        private bool _isLocked;

        public int LineOpenings { get; private set; }

        public int LineClosings { get; private set; }

        public int ClockHz => 400_000;

        public int LongestMessage => 128;

        public IHardware Attach(EmulatedPanel panel)
        {
            _panels.Add(panel);
            return new Socket(this, panel);
        }

        public bool TryWrite(int address, ReadOnlySpan<byte> message)
        {
            Thread.Yield();
            if (address < 0x70)
            {
                return Listener(address).TryWrite(address, message);
            }

            Assert.True(_isLocked, "a multiplexer was switched without the bus's lock");
            _openChannels[address] = message[0];
            return true;
        }

        public byte Read(int address, byte control) => Listener(address).Read(address, control);

        public void LockBus()
        {
            Assert.False(_isLocked);
            _isLocked = true;
        }

        public void UnlockBus() => _isLocked = false;

        public void Dispose()
        {
        }

        private EmulatedI2c Listener(int address) => new(Assert.Single(_panels, panel =>
            panel.Settings.Address == address
            && (panel.Settings.Mux is not var (mux, channel) || (_openChannels[mux] & (1 << channel)) != 0)));

        private sealed class Socket(Wires wires, EmulatedPanel panel) : IHardware
        {
            public BusLedger Ledger { get; } = new();

            public II2cPort OpenI2c() => wires;

            public ISpiPort OpenSpi() => new EmulatedSpi(panel);

            public IOutputLines OpenLines(params Pin[] pins) => SharedLine.Open(pins[0], () =>
            {
                wires.LineOpenings++;
                return new Line(wires, pins);
            });

            public void Claim()
            {
            }

            public void Dispose()
            {
            }
        }

        private sealed class Line(Wires wires, Pin[] pins) : IOutputLines
        {
            public void Write(int levels)
            {
                wires._panels.ForEach(panel => new EmulatedLines(panel, pins).Write(levels));
                Thread.Yield();
            }

            public void Dispose() => wires.LineClosings++;
        }
    }
}
