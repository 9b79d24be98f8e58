namespace Oledd.Feed.Sensors;

/// <summary>The cells whose voltage and current a sensor measures.</summary>
/// <param name="Cells">How many are in series.</param>
internal sealed record Battery(int Cells, double EmptyVolts, double FullVolts)
{
    // Those of a lithium-ion cell, as the scripts of Waveshare's boards have them.
    public const double UsualEmptyVolts = 3.0;
    public const double UsualFullVolts = 4.2;

    // Less than this may be the chip's offset, or the trickle at the end of a charge.
    private const double RestingAmperes = 0.03;

    // A cell's voltage sinks a little once its charger has stopped.
    private const double NearlyFull = 90;

    /// <summary>Adds the charge and the status to a reading that has a voltage.</summary>
    public void Judge(Reading reading, double amperes)
    {
        double volts = reading[Quantity.Voltage] / Cells;
        if (volts < EmptyVolts * 2 / 3 || volts > FullVolts * 1.2)
        {
            reading.Remarks.Add($"the voltage does not fit 'cells = {Cells}': check that, and that the battery is in");
            return;
        }

        double percent = Math.Clamp(100 * (volts - EmptyVolts) / (FullVolts - EmptyVolts), 0, 100);
        reading[Quantity.Charge] = percent;
        reading.BatteryStatus = amperes switch
        {
            > RestingAmperes => "charging",
            < -RestingAmperes => "discharging",
            _ => percent >= NearlyFull ? "full" : "not charging",
        };
    }
}
