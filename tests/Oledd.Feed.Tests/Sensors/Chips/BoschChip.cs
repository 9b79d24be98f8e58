namespace Oledd.Feed.Tests.Sensors.Chips;

/// <summary>A BME280 or BMP280, with the trims and raw readings of the example in the BMP280's datasheet.</summary>
internal sealed class BoschChip : ModelChip
{
    public const byte Bmp280 = 0x58, Bme280 = 0x60;

    private const int CtrlHum = 0xF2, Status = 0xF3, CtrlMeas = 0xF4, Config = 0xF5, Data = 0xF7;
    private const int RawPressure = 415148, Skipped = 0x80000;

    private readonly byte[] _registers = new byte[256];
    private int _pointer;
    private int _pollsLeft;
    private bool _isMeasuring;

    public BoschChip(byte id = Bme280)
    {
        int[] trims = [27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000];
        trims.SelectMany(trim => new[] { (byte)trim, (byte)(trim >> 8) }).ToArray().CopyTo(_registers, 0x88);
        _registers[0xD0] = id;
        LosePower();
    }

    public (int H1, int H2, int H3, int H4, int H5, int H6) Trims { get; init; } = (75, 362, 0, 315, 50, 30);

    /// <summary>How many looks at its status a start takes. Meanwhile it has no trims, and takes no setting.</summary>
    public int PollsToStart { get; init => field = _pollsLeft = value; }

    public int RawTemperature { get; init; } = 519888;

    public int RawHumidity { get; init; } = 30000;

    protected override bool Acknowledges => _isMeasuring || !IsBusy;

    public void ClearTrims() => Array.Clear(_registers, 0x88, 24);

    public void LosePower()
    {
        _registers[CtrlHum] = _registers[CtrlMeas] = _registers[Config] = 0;
        _isMeasuring = false;
        BeBusy(0);
        StoreResults();
    }

    protected override void Receive(byte[] message)
    {
        FinishMeasuring();
        switch (message)
        {
            case [byte register]:
                _pointer = register;
                break;
            case [0xE0, 0xB6]:
                LosePower();
                BeBusy(2);
                _pollsLeft = PollsToStart;
                break;
            case [_, _] when _pollsLeft > 0:
                break;
            case [CtrlMeas, byte value] when (value & 3) is 1 or 2:
                (_registers[CtrlMeas], _isMeasuring) = (value, true);
                Measurements++;
                BeBusy(_registers[0xD0] == Bme280 ? 9.3 : 6.4);
                break;
            case [CtrlHum or CtrlMeas or Config, byte value]:
                _registers[message[0]] = value;
                break;
            default:
                throw Unknown(message);
        }
    }

    protected override byte[] Send()
    {
        FinishMeasuring();
        (int h1, int h2, int h3, int h4, int h5, int h6) = Trims;
        int[] packed = [h2, h2 >> 8, h3, h4 >> 4, h5 << 4 | h4 & 0xF, h5 >> 4, h6];
        Array.ConvertAll(packed, part => (byte)part).CopyTo(_registers, 0xE1);
        _registers[0xA1] = (byte)h1;
        _registers[Status] = (byte)(_pollsLeft > 0 ? 1 : 0);
        _pollsLeft -= _pointer == Status ? _registers[Status] : 0;
        return _pollsLeft > 0 && _pointer < 0xD0 ? [.. Enumerable.Repeat((byte)0xFF, 32)] : _registers[_pointer..];
    }

    private void FinishMeasuring()
    {
        if (_isMeasuring && !IsBusy)
        {
            _isMeasuring = false;
            _registers[CtrlMeas] &= 0xFC;
            StoreResults();
        }
    }

    private void StoreResults()
    {
        int p = (_registers[CtrlMeas] & 0x1C) == 0 ? Skipped : RawPressure;
        int t = (_registers[CtrlMeas] & 0xE0) == 0 ? Skipped : RawTemperature;
        int h = (_registers[CtrlHum] & 0x07) == 0 ? Skipped >> 4 : RawHumidity;
        int[] data = [p >> 12, p >> 4, p << 4, t >> 12, t >> 4, t << 4, h >> 8, h];
        Array.ConvertAll(data, part => (byte)part).CopyTo(_registers, Data);
    }
}
