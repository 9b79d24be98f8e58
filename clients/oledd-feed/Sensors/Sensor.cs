using System.Device.I2c;
using Microsoft.Extensions.Logging;
using Oledd.Feed.Hosting;

namespace Oledd.Feed.Sensors;

/// <summary>One configured sensor: what it last gave, and what has been logged about it.</summary>
internal sealed class Sensor(SensorSettings settings, Func<SensorSettings, I2cDevice> open, ILogger log)
{
    private readonly HashSet<string> _loggedFaults = [];
    private readonly HashSet<string> _loggedRemarks = [];
    private Reading _last = [];
    private bool _lastSucceeded;

    public SensorSettings Settings => settings;

    /// <summary>The model's, less any that the chip turned out to lack. Any thread may ask.</summary>
    public Quantity[] Quantities { get; private set; } =
        settings.Battery is null ? settings.Model.Quantities : [.. settings.Model.Quantities, Quantity.Charge];

    /// <summary>Measures, and blocks meanwhile. Gives the values to publish, which are none after a failure.</summary>
    public Reading Read()
    {
        Reading measured;
        try
        {
            // Opening it each time finds an adapter that has come back, and a kernel driver that has taken the chip.
            using I2cDevice chip = open(settings);
            measured = settings.Model.Read(chip, settings);
        }
        catch (IOException fault)
        {
            NoteFault(fault.Message);
            return [];
        }

        NoteSuccess(measured);
        var steady = new Reading { BatteryStatus = measured.BatteryStatus };
        foreach (Quantity quantity in Quantities.Where(measured.ContainsKey))
        {
            double? published = _last.TryGetValue(quantity, out double last) ? last : null;
            steady[quantity] = quantity.Steady(measured[quantity], published);
        }

        return _last = steady;
    }

    private void NoteFault(string cause)
    {
        // The values outlast a single failure, so that is not worth a line.
        if (!_lastSucceeded && _loggedFaults.Add(cause))
        {
            Log(LogLevel.Warning, cause);
        }

        _lastSucceeded = false;
    }

    private void NoteSuccess(Reading measured)
    {
        if (_loggedFaults.Count > 0)
        {
            Log(LogLevel.Information, "works again");
        }

        _loggedFaults.Clear();
        _lastSucceeded = true;
        if (settings.Model.Quantities.Contains(Quantity.Humidity))
        {
            Quantities = [.. settings.Model.Quantities.Where(measured.ContainsKey)];
            if (!Quantities.Contains(Quantity.Humidity))
            {
                measured.Remarks.Add("the chip is a BMP280, not a BME280, and measures no humidity");
            }
        }

        foreach (string remark in measured.Remarks.Where(_loggedRemarks.Add))
        {
            Log(LogLevel.Warning, remark);
        }
    }

    private void Log(LogLevel level, string text) => log.Write(level, $"sensor {settings.Name}: {text}");
}
