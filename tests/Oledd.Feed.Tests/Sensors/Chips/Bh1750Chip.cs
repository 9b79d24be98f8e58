namespace Oledd.Feed.Tests.Sensors.Chips;

/// <summary>A BH1750. Its data register keeps the old result while it measures.</summary>
internal sealed class Bh1750Chip(int counts) : ModelChip
{
    private const int UsualTime = 69;

    // Another program may have left any measuring time.
    private int _time = 254;
    private int _data;
    private int? _coming;

    protected override bool Acknowledges => true;

    protected override void Receive(byte[] message)
    {
        switch (message)
        {
            case [0x07]:
                _data = 0;
                break;
            case [>= 0x40 and <= 0x47 and byte high]:
                _time = (high & 0x07) << 5 | _time & 0x1F;
                break;
            case [>= 0x60 and <= 0x7F and byte low]:
                _time = _time & 0xE0 | low & 0x1F;
                break;
            case [0x20]:
                _coming = Math.Min(counts * _time / UsualTime, ushort.MaxValue);
                Measurements++;
                BeBusy(180.0 * _time / UsualTime);
                break;
            case not [0x01]:
                throw Unknown(message);
        }
    }

    protected override byte[] Send()
    {
        _data = IsBusy ? _data : _coming ?? _data;
        return [(byte)(_data >> 8), (byte)_data];
    }
}
