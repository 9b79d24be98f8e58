namespace Oledd.Feed.Tests.Sensors.Chips;

/// <summary>An SHT3x or SHT4x. It answers nothing while it works, and gives each result once.</summary>
internal sealed class SensirionChip(bool isSht4x) : ModelChip
{
    private bool _hasResult;

    /// <summary>Temperature and humidity, each with its CRC. The default is the datasheets' example of one.</summary>
    public byte[] Result { get; set; } = [0xBE, 0xEF, 0x92, 0xBE, 0xEF, 0x92];

    /// <summary>Whether an SHT3x measures by itself. It then takes no command but the one to stop.</summary>
    public bool IsPeriodic { get; set; }

    protected override bool Acknowledges => !IsBusy;

    public void Sense(int temperature, int humidity) => Result =
        [.. WithCrc((byte)(temperature >> 8), (byte)temperature), .. WithCrc((byte)(humidity >> 8), (byte)humidity)];

    protected override void Receive(byte[] message)
    {
        (_hasResult, double milliseconds) = (isSht4x, message) switch
        {
            (false, [0x30, 0x93]) => (false, 1),
            _ when IsPeriodic => throw new IOException("nothing answers"),
            (false, [0x30, 0xA2]) => (false, 1.5),
            (false, [0x24, 0x00]) => (true, 15.5),
            (true, [0x94]) => (false, 1),
            (true, [0xFD]) => (true, 8.3),
            _ => throw Unknown(message),
        };
        IsPeriodic = false;
        Measurements += _hasResult ? 1 : 0;
        BeBusy(milliseconds);
    }

    protected override byte[] Send()
    {
        byte[] result = _hasResult ? Result : throw new IOException("nothing answers");
        _hasResult = false;
        return result;
    }
}
