using Microsoft.Extensions.Logging.Abstractions;
using Oledd.Base;
using Oledd.Testing;
using Oledd.Values;
using Oledd.Values.Kernel;
using Oledd.Values.Kernel.Netlink;
using Oledd.Values.Sampling;

namespace Oledd.Layers.Tests.Values;

/// <summary>An exception that nobody expected stops at the source that raised it.</summary>
public sealed class SourceBugTests : IDisposable
{
    private readonly BugLog _bugs = new(NullLogger.Instance);
    private readonly FakeMachine _machine;
    private readonly Stage _stage;

    public SourceBugTests()
    {
        _machine = new FakeMachine { Bugs = _bugs };
        _stage = new Stage(machine: _machine);
    }

    private static InvalidOperationException Bug => new("a bug");

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void A_reading_that_throws_is_missing_until_its_next_period()
    {
        Assert.Equal("60", _stage.Expand("{disk}"));
        int attempts = 0;
        _machine.MeasureDisk = _ => ++attempts <= 2 ? throw Bug : new Usage(1, 3, 4);

        _stage.Wait(30);
        Assert.Equal("- 34", _stage.Expand("{disk} {memory}"));
        AssertFailed(Read("disk"), retryIn: 30);
        _stage.Wait(29);
        Assert.Equal(("-", 1), (_stage.Expand("{disk}"), attempts));
        _stage.Wait(1);
        Assert.Equal(("-", 2), (_stage.Expand("{disk}"), attempts));

        _stage.Wait(30);
        Assert.Equal("25", _stage.Expand("{disk}"));
        Assert.Equal(["source disks: InvalidOperationException"], _bugs.Lines);
    }

    [Fact]
    public void Without_a_log_the_exception_is_thrown()
    {
        using var machine = new FakeMachine { MeasureDisk = _ => throw Bug };
        Assert.Throws<InvalidOperationException>(() => new Stage(machine: machine).Expand("{disk}"));
        Assert.Throws<InvalidOperationException>(() => Run(new Query(NewSampler(bugs: null)), _ => throw Bug));
    }

    [Fact]
    public void The_other_readings_of_the_same_thread_go_on()
    {
        var query = new Query(NewSampler(_bugs, threaded: true));
        var broken = new Probe<Value>(TimeSpan.FromMinutes(1), _ => throw Bug);
        var sound = new Probe<Value>(TimeSpan.FromMinutes(1), _ => new Value("sound"));

        Eventually.True(() => !Run(query, asked => asked.Latest(broken)).IsPending);
        Eventually.True(() => Run(query, asked => asked.Latest(sound)).Text == "sound");
        AssertFailed(Run(query, asked => asked.Latest(broken)), retryIn: 60);
    }

    [Fact]
    public void A_rate_whose_first_reading_throws_still_takes_a_baseline()
    {
        Sampler sampler = NewSampler(_bugs);
        var query = new Query(sampler);
        int readings = 0;
        var rate = new Probe<Value>(TimeSpan.FromSeconds(2), _ => ++readings == 1 ? throw Bug : Value.Of(readings))
        {
            NeedsBaseline = true,
        };

        AssertFailed(ReadAfter(0), retryIn: 2);
        Assert.Null(ReadAfter(1.9).Number);
        Assert.Equal(3, ReadAfter(0.1).Number);

        Value ReadAfter(double seconds)
        {
            _stage.Wait(seconds);
            Run(query, asked => asked.Latest(rate));
            sampler.Step();
            return Run(query, asked => asked.Latest(rate));
        }
    }

    [Fact]
    public void A_value_that_throws_on_the_frame_thread_is_missing_and_asked_again()
    {
        Sampler sampler = NewSampler(_bugs);
        var query = new Query(sampler);
        AssertFailed(Run(query, _ => throw Bug), retryIn: 10);

        var probe = new Probe<bool>(TimeSpan.FromSeconds(30), _ => true);
        Func<Query, Value> read = asked => asked.Latest(probe) ? throw Bug : default;
        Run(query, read);
        sampler.Step();
        AssertFailed(Run(query, read), retryIn: 30);

        Assert.Null(Run(query, _ => new Value("sound")).Reason);
        Assert.Equal(["source test: InvalidOperationException"], _bugs.Lines);
    }

    [Fact]
    public void A_watch_that_cannot_start_is_tried_again()
    {
        _machine.WatchToggled = () => throw Bug;
        Assert.Equal("-", _stage.Expand("{ip}"));
        AssertFailed(Read("ip"), retryIn: 60);

        _machine.WatchToggled = null;
        _stage.Wait(60);
        Assert.Equal("192.168.178.200", _stage.Expand("{ip}"));
        Assert.NotNull(_machine.NetworkChanged);
        Assert.Equal(["source network: InvalidOperationException"], _bugs.Lines);
    }

    [Fact]
    public void A_watch_that_throws_as_it_ends_is_let_go()
    {
        _stage.Expand("{ip}");
        _machine.WatchToggled = () => throw Bug;
        for (int minute = 0; minute < 3; minute++)
        {
            _stage.Wait(60);
            _stage.Values.Sample();
        }

        Assert.Equal(Moment.Never, _stage.Values.Sample());
        Assert.Equal(["source network: InvalidOperationException"], _bugs.Lines);

        _machine.WatchToggled = null;
        Assert.Equal("192.168.178.200", _stage.Expand("{ip}"));
        Assert.NotNull(_machine.NetworkChanged);
    }

    [Fact]
    public void An_announcement_that_throws_counts_as_a_change()
    {
        Assert.Equal("192.168.178.200", _stage.Expand("{ip}"));
        _machine.Network.Links[3] = new Link(4, "eth0", IsRunning: false);

        // RTM_NEWLINK with no body.
        var listener = new Listener((_, _) => throw Bug, Lost: () => Assert.Fail(), _machine.WatchFailed);
        listener.Take(() => Convert.FromHexString("10000000100000000000000000000000"));

        _stage.Wait(0.1);
        Assert.Equal("10.0.0.7", _stage.Expand("{ip}"));
        Assert.Equal(["source network: InvalidOperationException"], _bugs.Lines);
    }

    [Fact]
    public void The_sampler_outlives_whoever_throws_at_the_news_of_a_reading()
    {
        _stage.Values.Arrived += () => throw Bug;
        Assert.Equal("34 47", _stage.Expand("{memory} {temperature}"));
        Assert.Equal(["sampler: InvalidOperationException"], _bugs.Lines);
    }

    [Fact]
    public void The_time_zone_is_checked_again_after_a_check_that_throws()
    {
        var time = new SystemTime(Path.Join(_machine.Root, "localtime"), checkEvery: TimeSpan.Zero);
        var values = new LiveValues(time) { Bugs = _bugs };
        int changes = 0;
        time.ZoneChanged += () =>
        {
            Interlocked.Increment(ref changes);
            throw Bug;
        };

        _machine.Write("localtime", "");
        Eventually.True(() => time.LocalTimeZone is not null && _bugs.Lines is not []);
        int before = Volatile.Read(ref changes);
        File.Delete(Path.Join(_machine.Root, "localtime"));
        Eventually.True(() => time.LocalTimeZone is not null && Volatile.Read(ref changes) > before);
        Assert.Equal(["source clock: InvalidOperationException"], _bugs.Lines);
    }

    private Value Read(string name) => _stage.Values.Read(new ValueName(name), _stage.Time.Now());

    private Value Run(Query query, Func<Query, Value> read) =>
        query.Run(new BuiltInValue("", "", read) { Place = "source test" }, null, _stage.Time.Now(), maySample: true);

    private Sampler NewSampler(BugLog? bugs, bool threaded = false)
    {
        var machine = new Machine(new KernelFiles(_machine.Root), _machine, _stage.Time, () => default);
        return new Sampler(_stage.Values.Clock, () => machine, threaded, () => { }) { Bugs = bugs };
    }

    private void AssertFailed(Value value, int retryIn) => Assert.Equal(
        Value.Missing(Query.InternalError) with { Until = _stage.Time.Now() + TimeSpan.FromSeconds(retryIn) }, value);
}
