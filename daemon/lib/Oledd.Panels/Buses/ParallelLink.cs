using Oledd.Devices.Gpio;

namespace Oledd.Panels.Buses;

/// <summary>
/// 8080 and 6800 over GPIO. Both latch as the strobe returns to rest, WR# rising or E falling, so a byte takes
/// two writes: the data with the strobe's leading edge, then the trailing edge.
/// </summary>
internal sealed class ParallelLink : Link
{
    private const int Strobe = 1 << 8;

    // Estimates: the time goes into system calls, not the wire.
    private const long PerLineWrite = 1_000;

    private readonly IOutputLines _dataAndStrobe;
    private readonly IOutputLines _dataOrCommand;
    private readonly IOutputLines? _chipSelect;
    private readonly Tally _tally;
    private readonly int _strobeAtRest;
    private readonly byte _filler;
    private bool _isAtRest;

    public ParallelLink(PanelSettings settings, IHardware hardware, Tally tally)
    {
        _dataAndStrobe = Own(() => hardware.OpenLines([.. settings.DataPins, settings.StrobePin!.Value]));
        _dataOrCommand = Own(() => hardware.OpenLines(settings.DcPin!.Value));
        _chipSelect = settings.CsPin is { } pin ? Own(() => hardware.OpenLines(pin)) : null;
        _strobeAtRest = settings.Bus == BusKind.Parallel8080 ? Strobe : 0;
        _filler = settings.Model.Controller.Family.Filler;
        _tally = tally;
    }

    public override BusCosts Costs => new(2 * PerLineWrite, PerLineWrite, int.MaxValue);

    public override void Send(Script script)
    {
        if (!_isAtRest)
        {
            ComeToRest();
        }

        _isAtRest = false;
        _chipSelect?.Write(0);
        for (int stretch = 0; stretch < script.Count; stretch++)
        {
            _dataOrCommand.Write(script.IsData(stretch) ? 1 : 0);
            ReadOnlySpan<byte> bytes = script.Bytes(stretch);
            foreach (byte value in bytes)
            {
                _dataAndStrobe.Write(value | (_strobeAtRest ^ Strobe));
                _dataAndStrobe.Write(value | _strobeAtRest);
            }

            _tally.CountTransfer(bytes.Length, Costs.Of(bytes.Length));
        }

        _chipSelect?.Write(1);
        _isAtRest = true;
    }

    public override void LowerLines()
    {
        _isAtRest = false;
        _dataAndStrobe.Write(0);
        _dataOrCommand.Write(0);
        _chipSelect?.Write(0);
    }

    /// <summary>With CS# tied low, the strobe's first move to rest latches a byte. This makes it harmless.</summary>
    private void ComeToRest()
    {
        _chipSelect?.Write(1);
        _dataOrCommand.Write(0);
        _dataAndStrobe.Write(_filler | (_strobeAtRest ^ Strobe));
        _dataAndStrobe.Write(_filler | _strobeAtRest);
    }
}
