namespace Oledd.Feed.Tests.Sensors.Chips;

/// <summary>An INA219, given the contents of its two voltage registers once it has measured.</summary>
internal sealed class Ina219Chip(int shunt, int bus) : ModelChip
{
    public const int AtPowerOn = 0x399F;

    public (int Shunt, int Bus) Measured { get; set; } = (shunt, bus);

    public int Register { get; set; }

    public int Configuration { get; set; } = AtPowerOn;

    protected override bool Acknowledges => true;

    protected override void Receive(byte[] message)
    {
        Register = message[0];
        if (message is [0, < 0x80, _])
        {
            // Each of the two voltages takes 128 samples of at most 586 µs.
            Configuration = message[1] << 8 | message[2];
            BeBusy(2 * 128 * 0.586);
        }
        else if (message.Length > 1)
        {
            throw new InvalidOperationException("A reset or a calibration would disturb the board's own script.");
        }
    }

    protected override byte[] Send()
    {
        bool hasMeasured = (Configuration & 7) == 7 && !IsBusy;
        int register = Register switch
        {
            0 => Configuration,
            1 when hasMeasured => Measured.Shunt,
            2 when hasMeasured => Measured.Bus,
            _ => 0,
        };
        return [(byte)(register >> 8), (byte)register];
    }
}
