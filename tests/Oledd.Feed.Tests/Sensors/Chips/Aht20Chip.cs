namespace Oledd.Feed.Tests.Sensors.Chips;

/// <summary>An AHT20 whose calibration has to be loaded after each reset.</summary>
internal sealed class Aht20Chip(int humidity, int temperature) : ModelChip
{
    private bool _isResetting;
    private bool _isCalibrated;

    public double MeasuringMilliseconds { get; init; } = 80;

    public bool CanCalibrate { get; init; } = true;

    public bool FlipsABit { get; init; }

    protected override bool Acknowledges => !(_isResetting && IsBusy);

    protected override void Receive(byte[] message)
    {
        _isResetting = false;
        switch (message)
        {
            case [0xBA]:
                (_isResetting, _isCalibrated) = (true, false);
                BeBusy(20);
                break;
            case [0xBE, 0x08, 0x00]:
                _isCalibrated = CanCalibrate;
                break;
            case [0xAC, 0x33, 0x00]:
                Measurements++;
                BeBusy(MeasuringMilliseconds);
                break;
            case not [0x71]:
                throw Unknown(message);
        }
    }

    protected override byte[] Send()
    {
        bool isBusy = IsBusy;
        int status = (isBusy ? 0x80 : 0) | (_isCalibrated ? 0x18 : 0x10);
        (int h, int t) = isBusy ? (0, 0) : (humidity, temperature);
        int[] data = [status, h >> 12, h >> 4, h << 4 | t >> 16, t >> 8, t];
        byte[] result = WithCrc(Array.ConvertAll(data, part => (byte)part));
        result[3] ^= (byte)(FlipsABit ? 0x08 : 0);
        return result;
    }
}
