using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Oledd.Client;
using Oledd.Feed.Hosting;

namespace Oledd.Feed.Sensors;

/// <summary>Reads each sensor at its own pace, and publishes values that expire unless they are renewed.</summary>
internal sealed class SensorsFeed(IReadOnlyList<Sensor> sensors, OleddOptions options, ILogger log)
    : FeedService(options, log)
{
    private readonly ConcurrentDictionary<string, bool> _refused = [];

    // A sensor's loop ends only with the feed, or with a failure that must end the feed.
    protected override async Task FeedAsync(OleddClient oledd, CancellationToken stopping) =>
        await await Task.WhenAny(sensors.Select(sensor => FollowAsync(sensor, oledd, stopping)));

    private async Task FollowAsync(Sensor sensor, OleddClient oledd, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(sensor.Settings.Period, Time);
        do
        {
            // The bindings block, so a thread of its own keeps a stuck sensor from holding up the others.
            Task<Reading> reading =
                Task.Factory.StartNew(sensor.Read, stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            foreach ((string name, object value) in ValuesOf(sensor, await reading.WaitAsync(stopping)))
            {
                await PublishAsync(oledd, name, value, sensor.Settings.Lifetime, stopping);
            }
        }
        while (await timer.WaitForNextTickAsync(stopping));
    }

    /// <summary>Each value is a double or a string.</summary>
    private IEnumerable<(string Name, object Value)> ValuesOf(Sensor sensor, Reading reading)
    {
        if (reading.BatteryStatus is { } status && IsFirstWith(Quantity.Charge))
        {
            yield return ("battery.status", status);
            yield return ("battery.charging", status == "charging" ? 1.0 : 0.0);
        }

        foreach ((Quantity quantity, double value) in reading)
        {
            yield return ($"sensor.{sensor.Settings.Name}.{quantity.Name}", value);
            if (IsFirstWith(quantity))
            {
                yield return (quantity == Quantity.Charge ? "battery" : $"sensor.{quantity.Name}", value);
            }
        }

        // No other sensor stands in for an unplugged one: it may hang outdoors.
        bool IsFirstWith(Quantity quantity) => sensor == sensors.First(any => any.Quantities.Contains(quantity));
    }

    private async Task PublishAsync(
        OleddClient oledd, string name, object value, TimeSpan lifetime, CancellationToken stopping)
    {
        try
        {
            await (value is double number
                ? oledd.SetTransientValueAsync(name, number, lifetime, cancel: stopping)
                : oledd.SetTransientValueAsync(name, (string)value, lifetime, cancel: stopping));
            _refused.TryRemove(name, out _);
        }
        catch (OleddException refusal)
        {
            // Another user may have published this name. The other values go on.
            if (_refused.TryAdd(name, true))
            {
                Log.Write(LogLevel.Warning, $"cannot publish {name}: {refusal.Message}");
            }
        }
    }
}
