using Oledd.Base;
using Oledd.Values.Formats;

namespace Oledd.Values.Hardware;

/// <summary>The values of thermometers, fans and other sensors.</summary>
internal sealed class Sensors(TimeProvider time)
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);
    private static readonly Value NoSuchSensor = Value.Missing("there is no such sensor");

    private readonly Source<Catalog> _catalog = new(Minute, files => new Catalog(files));

    private readonly SourceSet<(Channel Channel, TimeSpan Period), Value> _readings = new(key =>
        new(key.Period, key.Channel.Chip.Spins ? new SpinningDrive(key.Channel, time).Read : key.Channel.Read)
        {
            Lane = key.Channel.Chip.Lane,
        });

    private readonly SourceSet<Channel, double?> _limits =
        new(channel => new(10 * Minute, files => channel.ReadLimit(files)) { Lane = channel.Chip.Lane });

    public Value ListThermometers(Query query) =>
        Value.Of(query.Latest(_catalog)?.ThermometerNames, "there is no thermometer");

    public Value ListFans(Query query) => Value.Of(query.Latest(_catalog)?.FanNames, "there is no fan");

    public Value ListChannels(Query query) => Value.Of(query.Latest(_catalog)?.ChannelNames, "there is no sensor");

    public Value Temperature(Query query) => Read(query, Thermometer(query), Machine.Often);

    public Value Limit(Query query) => Thermometer(query) is { } channel
        ? Value.Of(query.Latest(_limits[channel]), new NumberFormat { IsTemperature = true })
        : NoSuchSensor;

    public Value Any(Query query) => query.Argument is { } name
        ? Read(query, query.Latest(_catalog)?.Find(name, kind: null), Machine.Often)
        : Value.Missing("name one in parentheses, as in sensor(CHIP/LABEL)");

    /// <summary>The one that is named, or else the fastest, since a board's empty connectors read 0.</summary>
    public Value Fan(Query query)
    {
        Catalog? catalog = query.Latest(_catalog);
        if (query.Argument is { } name)
        {
            return Read(query, catalog?.Find(name, "fan"), Machine.Often);
        }

        Value fastest = Value.Missing("there is no fan");
        foreach (Channel fan in catalog?.Fans ?? [])
        {
            Value speed = Read(query, fan, Machine.Often);
            fastest = fastest.Number is null || speed.Number > fastest.Number ? speed : fastest;
        }

        return fastest;
    }

    /// <summary>Whether the one that is named has reached its limit, or else any.</summary>
    public Value IsOverheating(Query query)
    {
        double? excess = query.Argument is null ? Hottest(query).Excess : Excess(query, Thermometer(query));
        return excess is null ? Value.Missing(Temperature(query).Reason) : Value.Of(excess >= 0);
    }

    public Value HottestTemperature(Query query) => Read(query, Hottest(query).Channel, Machine.Seldom);

    public Value HottestName(Query query) =>
        Hottest(query).Channel is { } channel ? new Value(query.Latest(_catalog)?.NameOf(channel.Chip)) : NoSuchSensor;

    /// <summary>The thermometer that is nearest to its own limit, or furthest beyond it.</summary>
    private (Channel? Channel, double? Excess) Hottest(Query query)
    {
        (Channel? Channel, double? Excess) hottest = default;
        foreach (Channel channel in query.Latest(_catalog)?.Thermometers ?? [])
        {
            double? excess = Excess(query, channel);
            hottest = excess > (hottest.Excess ?? double.MinValue) ? (channel, excess) : hottest;
        }

        return hottest;
    }

    private double? Excess(Query query, Channel? channel) =>
        channel is null ? null : Read(query, channel, Machine.Seldom).Number - query.Latest(_limits[channel]);

    private Channel? Thermometer(Query query) =>
        query.Argument is { } name ? query.Latest(_catalog)?.Find(name, "temp") : query.Latest(_catalog)?.Processor;

    // A reading is a command to a drive, and wakes an NVMe drive from its low-power state.
    private Value Read(Query query, Channel? channel, TimeSpan period) =>
        channel is null
            ? NoSuchSensor
            : query.Latest(_readings[(channel, channel.Chip.Drive is null ? period : Minute)]);

    /// <summary>
    /// Asking for the temperature restarts some drives' spin-down timers, so it is asked only after other traffic.
    /// </summary>
    private sealed class SpinningDrive(Channel channel, TimeProvider time)
    {
        private static readonly Value Idle =
            Value.Missing("the drive is idle, and asking could keep it from spinning down") with { StandIn = "idle" };

        private (double? Read, double? Written)? _sectors;
        private Value _last;
        private TimeSpan _lastAt;

        public Value Read(KernelFiles files)
        {
            ReadOnlySpan<char> statistics = files.Read($"sys/block/{channel.Chip.Drive}/stat");
            (double?, double?) sectors = (KernelFiles.Number(statistics, 2), KernelFiles.Number(statistics, 6));
            if (sectors != _sectors)
            {
                (_sectors, _last, _lastAt) = (sectors, channel.Read(files), time.Now());
            }

            return time.Now() - _lastAt < 10 * Minute ? _last : Idle;
        }
    }
}
