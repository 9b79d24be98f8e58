namespace Oledd.Feed.Sensors;

/// <summary>One <c>[sensor NAME]</c> of the configuration.</summary>
internal sealed record SensorSettings(string Name, SensorModel Model, int Address)
{
    public const string UsualDevice = "/dev/i2c-1";

    public string Device { get; init; } = UsualDevice;

    public (int Address, int Channel)? Mux { get; init; }

    public TimeSpan Period { get; init; } = Model.UsualPeriod;

    public double ShuntOhms { get; init; }

    public bool IsReversed { get; init; }

    public Battery? Battery { get; init; }

    /// <summary>How long a reading stays published. One failed reading leaves no gap, even on a busy bus.</summary>
    public TimeSpan Lifetime => 2 * Period + TimeSpan.FromSeconds(3);

    public override string ToString()
    {
        string mux = Mux is var (address, channel) ? $", channel {channel} of 0x{address:x2}" : "";
        string shunt = ShuntOhms > 0 ? $", shunt {ShuntOhms} ohm{(IsReversed ? ", reversed" : "")}" : "";
        string cells = Battery is var (count, empty, full) ? $", {count} x {empty} to {full} V" : "";
        return $"{Name}: {Model.Name} at 0x{Address:x2} on {Device}{mux}{shunt}{cells}, every {Period.TotalSeconds} s";
    }
}
