using Oledd.Devices.Spi;

namespace Oledd.Panels.Buses;

/// <summary>What both kinds of SPI have in common: a port, its clock and its longest message.</summary>
internal abstract class SpiLink : Link
{
    private readonly ISpiPort _port;
    private readonly Tally _tally;

    protected SpiLink(PanelSettings settings, IHardware hardware, Tally tally)
    {
        _port = Own(hardware.OpenSpi);
        _tally = tally;
        PerByte = BusCosts.Clocks(8, settings.SpiHz);
        LongestMessage = LongestTransfer(settings, PerByte, shortest: 9, longest: 4096);
    }

    protected long PerByte { get; }

    protected int LongestMessage { get; }

    protected void Write(ReadOnlySpan<byte> message)
    {
        _port.Write(message);
        _tally.CountTransfer(message.Length, BusCosts.TransferSetUp + message.Length * PerByte);
    }
}
