using Oledd.Devices.I2c;

namespace Oledd.Panels.Buses;

/// <summary>
/// I2C. A control byte says whether commands or data follow: either one byte and then another control byte,
/// or all the rest of the message. Short stretches take the first form, which saves a transfer.
/// </summary>
internal sealed class I2cLink : Link
{
    private const byte Commands = 0x00;
    private const byte Data = 0x40;
    private const byte OneByteOnly = 0x80;
    private const int ClocksPerByte = 9;
    private const int AddressStartAndStopClocks = 11;

    private readonly II2cPort _port;
    private readonly Multiplexer? _multiplexer;
    private readonly MessageLimit _limit;
    private readonly Tally _tally;
    private readonly int _address;
    private readonly bool _mixes;
    private readonly long _perByte;
    private readonly long _perTransfer;
    private byte[] _message = [];

    public I2cLink(PanelSettings settings, IHardware hardware, Tally tally)
    {
        _port = Own(hardware.OpenI2c);
        _tally = tally;
        _address = settings.Address;
        _mixes = settings.MixedTransfers;
        _perByte = BusCosts.Clocks(ClocksPerByte, _port.ClockHz);
        _perTransfer = BusCosts.Clocks(AddressStartAndStopClocks, _port.ClockHz) + BusCosts.TransferSetUp;
        _limit = new MessageLimit(LongestTransfer(settings, _perByte, shortest: 2, _port.LongestMessage));
        if (settings.Mux is var (address, channel))
        {
            _multiplexer = new Multiplexer(settings.DevicePath, _port, channel, value => TryWrite(address, [value]));
        }
    }

    public override BusCosts Costs => new(_perByte, _perTransfer + _perByte, _limit.Bytes - 1, _mixes);

    public override void Send(Script script)
    {
        if (_message.Length < 2 * script.Length)
        {
            _message = new byte[Math.Max(2 * script.Length, 2 * _message.Length)];
        }

        using Multiplexer.Selection? selection = _multiplexer?.Select();
        (int Stretch, int Offset) sent = (0, 0);
        while (sent.Stretch < script.Count)
        {
            (int Stretch, int Offset) next = sent;
            int length = Frame(script, ref next.Stretch, ref next.Offset);
            if (TryWrite(_address, _message.AsSpan(0, length)))
            {
                _limit.Accepted(length);
                sent = next;
            }
            else
            {
                _limit.Refused(length);
            }
        }
    }

    public override byte? ReadStatus()
    {
        using Multiplexer.Selection? selection = _multiplexer?.Select();
        byte status = _port.Read(_address, Commands);
        _tally.CountTransfer(2, 2 * (_perTransfer + _perByte));
        return status;
    }

    /// <summary>Fills one message from a position in the script, advances it, and returns the length.</summary>
    private int Frame(Script script, ref int stretch, ref int offset)
    {
        BusCosts costs = Costs;
        int room = _limit.Bytes;
        int length = 0;
        while (true)
        {
            ReadOnlySpan<byte> rest = script.Bytes(stretch)[offset..];
            byte control = script.IsData(stretch) ? Data : Commands;
            bool leavesRoom = length + 2 * rest.Length + 2 <= room;
            if (stretch + 1 < script.Count && leavesRoom && costs.PrefersMixing(rest.Length))
            {
                foreach (byte value in rest)
                {
                    _message[length++] = (byte)(control | OneByteOnly);
                    _message[length++] = value;
                }

                (stretch, offset) = (stretch + 1, 0);
                continue;
            }

            _message[length++] = control;
            int taken = Math.Min(rest.Length, room - length);
            rest[..taken].CopyTo(_message.AsSpan(length));
            (stretch, offset) = taken == rest.Length ? (stretch + 1, 0) : (stretch, offset + taken);
            return length + taken;
        }
    }

    private bool TryWrite(int address, ReadOnlySpan<byte> message)
    {
        bool accepted = _port.TryWrite(address, message);
        if (accepted)
        {
            _tally.CountTransfer(message.Length, _perTransfer + message.Length * _perByte);
        }

        return accepted;
    }
}
