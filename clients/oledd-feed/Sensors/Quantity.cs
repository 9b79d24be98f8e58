namespace Oledd.Feed.Sensors;

/// <summary>Something that sensors measure, and how finely it is published.</summary>
/// <param name="Digits">Large values are rounded to this many significant digits.</param>
internal sealed record Quantity(string Name, int Decimals, int Digits = 6)
{
    public static readonly Quantity Temperature = new("temperature", Decimals: 1);
    public static readonly Quantity Humidity = new("humidity", Decimals: 0);
    public static readonly Quantity Pressure = new("pressure", Decimals: 1);
    public static readonly Quantity Light = new("light", Decimals: 0, Digits: 2);
    public static readonly Quantity Voltage = new("voltage", Decimals: 2);
    public static readonly Quantity Current = new("current", Decimals: 3, Digits: 3);
    public static readonly Quantity Power = new("power", Decimals: 2, Digits: 3);
    public static readonly Quantity Charge = new("battery", Decimals: 0);

    // With plain rounding, noise would flip a reading that lies halfway between two steps.
    private const double StepsToChange = 0.9;

    /// <summary>Rounds a reading, but keeps the published value until the reading is nearly a step from it.</summary>
    public double Steady(double reading, double? published)
    {
        double wholeDigits = Math.Floor(Math.Log10(Math.Abs(reading))) + 1;
        int decimals = (int)Math.Min(Decimals, Digits - wholeDigits);
        double step = Math.Pow(10, -decimals);
        if (published is { } old && Math.Abs(reading - old) < StepsToChange * step)
        {
            return old;
        }

        double rounded = Math.Round(Math.Round(reading / step) * step, Decimals);

        // A small negative reading would show as "-0".
        return rounded == 0 ? 0 : rounded;
    }
}

/// <summary>What a sensor measured, in °C, %, hPa, lux, V, A and W.</summary>
internal sealed class Reading : Dictionary<Quantity, double>
{
    /// <summary>Why a quantity is left out. Each is logged once.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>In the kernel's words, as the daemon's own <c>battery.status</c> has them.</summary>
    public string? BatteryStatus { get; set; }
}
