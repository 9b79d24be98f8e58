using Oledd.Devices.Gpio;

namespace Oledd.Panels.Buses;

/// <summary>4-wire SPI: a GPIO line tells data from commands, so each stretch is a transfer of its own.</summary>
internal sealed class Spi4Link : SpiLink
{
    // Panels on different chip selects may share this line, and then share this object: it is also their lock.
    private readonly IOutputLines _dataOrCommand;

    public Spi4Link(PanelSettings settings, IHardware hardware, Tally tally)
        : base(settings, hardware, tally)
    {
        _dataOrCommand = Own(() => hardware.OpenLines(settings.DcPin!.Value));
    }

    public override BusCosts Costs => new(PerByte, BusCosts.TransferSetUp, LongestMessage);

    public override void Send(Script script)
    {
        lock (_dataOrCommand)
        {
            for (int stretch = 0; stretch < script.Count; stretch++)
            {
                _dataOrCommand.Write(script.IsData(stretch) ? 1 : 0);
                ReadOnlySpan<byte> bytes = script.Bytes(stretch);
                for (int sent = 0; sent < bytes.Length; sent += LongestMessage)
                {
                    Write(bytes.Slice(sent, Math.Min(LongestMessage, bytes.Length - sent)));
                }
            }
        }
    }

    public override void LowerLines()
    {
        lock (_dataOrCommand)
        {
            _dataOrCommand.Write(0);
        }
    }
}
