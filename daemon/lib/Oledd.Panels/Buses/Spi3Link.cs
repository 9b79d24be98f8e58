namespace Oledd.Panels.Buses;

/// <summary>
/// 3-wire SPI: 9-bit words, D/C first. Most controllers have 8-bit words only, so eight words are packed into
/// nine bytes, and every message is whole groups of those.
/// </summary>
internal sealed class Spi3Link : SpiLink
{
    private const int WordsPerGroup = 8;
    private const int BytesPerGroup = 9;
    private const int DataBit = 0x100;

    private readonly byte[] _message;
    private readonly byte _filler;
    private int _words;

    public Spi3Link(PanelSettings settings, IHardware hardware, Tally tally)
        : base(settings, hardware, tally)
    {
        _message = new byte[LongestMessage / BytesPerGroup * BytesPerGroup];
        _filler = settings.Model.Controller.Family.Filler;
    }

    public override BusCosts Costs => new(PerByte * BytesPerGroup / WordsPerGroup, PerStretch: 0, int.MaxValue);

    private int Length => _words / WordsPerGroup * BytesPerGroup;

    public override void Send(Script script)
    {
        _words = 0;
        for (int stretch = 0; stretch < script.Count; stretch++)
        {
            int kind = script.IsData(stretch) ? DataBit : 0;
            foreach (byte value in script.Bytes(stretch))
            {
                Pack(kind | value);
            }
        }

        // Scripts end between commands, so the padding is never taken for an argument.
        while (_words % WordsPerGroup != 0)
        {
            Pack(_filler);
        }

        Write(_message.AsSpan(0, Length));
    }

    private void Pack(int word)
    {
        if (Length == _message.Length)
        {
            Write(_message);
            _words = 0;
        }

        (int index, int used) = Math.DivRem(9 * _words++, 8);
        int bits = word << (7 - used);
        _message[index] = (byte)((used == 0 ? 0 : _message[index]) | (bits >> 8));
        _message[index + 1] = (byte)bits;
    }
}
