using Oledd.Values.Formats;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources.Sensors;

/// <summary>The values of thermometers, fans and other sensors.</summary>
internal static class SensorValues
{
    private static readonly Value NoSuchSensor = Value.Missing("there is no such sensor");
    private static readonly ValueParameter Sensor = new("SENSOR", "sensors");

    private static readonly Probe<Catalog> Inventory = new(
        TimeSpan.FromMinutes(1), (machine, before) => new Catalog(machine.Files, machine.Settings().Sensors, before));

    private static readonly ProbeSet<Channel, Value> Often = ReadingsEvery(TimeSpan.FromSeconds(2));
    private static readonly ProbeSet<Channel, Value> Seldom = ReadingsEvery(TimeSpan.FromSeconds(10));

    // A reading is a command to a drive, and wakes an NVMe drive from its low-power state.
    private static readonly ProbeSet<Channel, Value> Drives = ReadingsEvery(TimeSpan.FromMinutes(1));

    private static readonly ProbeSet<Channel, double?> Limits = channel =>
        new(TimeSpan.FromMinutes(10), machine => channel.ReadLimit(machine.Files)) { Worker = channel.Chip.Worker };

    public static readonly ValueSource Source = new("sensors",
    [
        new("sensors", "a thermometer for each chip, thermal zone and drive, the processor's first",
            query => Value.Of(query.Latest(Inventory)?.ThermometerNames, "there is no thermometer")),
        new("temperature", Sensor, "°C of the processor, or else the first sensor; or of one that is named",
            Temperature),
        new("temperature.limit", Sensor, "°C from which it is too hot", Limit),
        new("overheating", Sensor, "yes/no: whether any of `sensors`, or one that is named, has reached its limit",
            IsOverheating),
        new("hottest", "°C of the one that is nearest to its limit, or furthest beyond",
            query => Read(query, Hottest(query).Channel, Seldom)),
        new("hottest.name", "its name", HottestName),
        new("fans", "all fans", query => Value.Of(query.Latest(Inventory)?.FanNames, "there is no fan")),
        new("fan", new ValueParameter("FAN", "fans"), "rpm of the fastest, or of one that is named", Fan),
        new("channels", "all hwmon and IIO readings",
            query => Value.Of(query.Latest(Inventory)?.ChannelNames, "there is no sensor")),
        new("sensor", new ValueParameter("CHIP/LABEL", "channels"),
            "one of them, as in `sensor(bme280/pressure)`, in °C, V, A, W, J, rpm, percent or kPa", AnyChannel),
    ]);

    private static ProbeSet<Channel, Value> ReadingsEvery(TimeSpan period) => channel =>
        new(period, channel.Chip.Spins ? new SpinningDrive(channel).Read : machine => channel.Read(machine.Files))
        {
            Worker = channel.Chip.Worker,
        };

    private static Value Temperature(Query query) => Read(query, Thermometer(query), Often);

    private static Value Limit(Query query) => Thermometer(query) switch
    {
        null => NoSuchSensor,
        { ChosenLimit: double.PositiveInfinity } => Value.Missing("its limit is off"),
        var channel => Value.Of(query.Latest(Limits, channel), new NumberFormat { IsTemperature = true }),
    };

    private static Value AnyChannel(Query query) => query.Argument is { } name
        ? Read(query, query.Latest(Inventory)?.Find(name, kind: null), Often)
        : Value.Missing("name one in parentheses, as in sensor(CHIP/LABEL)");

    /// <summary>The one that is named, or else the fastest, since a board's empty connectors read 0.</summary>
    private static Value Fan(Query query)
    {
        Catalog? catalog = query.Latest(Inventory);
        if (query.Argument is { } name)
        {
            return Read(query, catalog?.Find(name, "fan"), Often);
        }

        Value fastest = Value.Missing("there is no fan");
        foreach (Channel fan in catalog?.Fans ?? [])
        {
            Value speed = Read(query, fan, Often);
            fastest = fastest.Number is null || speed.Number > fastest.Number ? speed : fastest;
        }

        return fastest;
    }

    /// <summary>Whether the one that is named has reached its limit, or else any.</summary>
    private static Value IsOverheating(Query query)
    {
        double? excess = query.Argument is null ? Hottest(query).Excess : Excess(query, Thermometer(query));
        return excess is null ? Value.Missing(Temperature(query).Reason) : Value.Of(excess >= 0);
    }

    private static Value HottestName(Query query) => Hottest(query).Channel is { } channel
        ? new Value(query.Latest(Inventory)?.NameOfThermometer(channel))
        : NoSuchSensor;

    /// <summary>The thermometer that is nearest to its own limit, or furthest beyond it.</summary>
    private static (Channel? Channel, double? Excess) Hottest(Query query)
    {
        (Channel? Channel, double? Excess) hottest = default;
        foreach (Channel channel in query.Latest(Inventory)?.Thermometers ?? [])
        {
            double? excess = Excess(query, channel);
            hottest = excess > (hottest.Excess ?? double.MinValue) ? (channel, excess) : hottest;
        }

        return hottest;
    }

    private static double? Excess(Query query, Channel? channel) =>
        channel is null ? null : Read(query, channel, Seldom).Number - query.Latest(Limits, channel);

    private static Channel? Thermometer(Query query) =>
        query.Argument is { } name ? query.Latest(Inventory)?.Find(name, "temp") : query.Latest(Inventory)?.Processor;

    private static Value Read(Query query, Channel? channel, ProbeSet<Channel, Value> readings) =>
        channel is null ? NoSuchSensor : query.Latest(channel.Chip.Drive is null ? readings : Drives, channel);
}
