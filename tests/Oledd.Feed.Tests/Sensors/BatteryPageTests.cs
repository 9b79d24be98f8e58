using Microsoft.Extensions.Logging.Abstractions;
using Oledd.Client;
using Oledd.Feed.Sensors;
using Oledd.Feed.Tests.Sensors.Chips;
using Oledd.Protocol;

namespace Oledd.Feed.Tests.Sensors;

/// <summary>A modelled UPS board, the feed, and the real daemon with its stock pages and its own clock.</summary>
public class BatteryPageTests
{
    [Fact]
    public async Task A_low_battery_comes_to_the_front_and_a_missing_one_leaves_nothing()
    {
        using var daemon = new DaemonProcess("panel.pages=clock battery", "panel.page-dwell=1h");
        var options = new OleddOptions { Socket = daemon.SocketPath };
        await using OleddClient client = await OleddClient.ConnectAsync(options);
        var chip = new Ina219Chip(0, 0) { Measured = UpsTests.Registers(7.2, -0.5) };
        string file = daemon.Folder.Write(
            "sensors.conf", "[sensor ups]\nmodel = ina219\naddress = 0x42\nshunt = 10m\ncells = 2\nperiod = 1s");
        var sensor = new Sensor(SensorsFile.Load(file)[0], _ => chip, NullLogger.Instance);
        using var feed = new SensorsFeed([sensor], options, NullLogger.Instance);
        await feed.StartAsync(default);

        AwaitBattery("50 0 discharging");
        Eventually.True(() => Pages().Pages.Contains("battery"));
        await client.ShowPageAsync("clock");

        chip.Measured = UpsTests.Registers(6.24, -0.5);
        AwaitBattery("10 0 discharging");
        Eventually.True(() => Pages().Current == "battery");

        chip.Measured = UpsTests.Registers(6.24, 1);
        AwaitBattery("10 1 charging");

        chip.IsPlugged = false;
        AwaitBattery("");
        Eventually.True(() => Pages().Current == "clock");
        await feed.StopAsync(default);

        PageList Pages() => Task.Run(() => client.ListPagesAsync()).Result;

        void AwaitBattery(string expected) => Eventually.True(() => Battery() == expected, expected);

        string Battery() => string.Join(' ', Task.Run(() => client.ListValuesAsync()).Result.Values
            .Where(value => value.Name.StartsWith("battery", StringComparison.Ordinal))
            .Select(value => value.Value));
    }
}
