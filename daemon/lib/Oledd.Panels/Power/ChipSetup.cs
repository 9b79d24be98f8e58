using Oledd.Panels.Chips;
using Oledd.Panels.Models;

namespace Oledd.Panels.Power;

/// <summary>The commands that set up one module as it is configured.</summary>
internal sealed class ChipSetup
{
    private readonly byte _fullContrast;

    public ChipSetup(PanelSettings settings)
    {
        PanelModel model = settings.Model;
        Controller chip = model.Controller;
        Drive drive = model.DriveFrom(settings.SupplyInUse)!;
        int movedDown = settings.RowOffset is { } row && !chip.WrapsOffsets ? row - 8 * model.Origin.Page : 0;
        byte offset = (byte)((model.DisplayOffset - movedDown + chip.Rows) % chip.Rows);

        _fullContrast = drive.Contrast;
        Pump = drive.Supply == Supply.Internal ? chip.PumpOn : chip.PumpOff;
        PumpOff = chip.PumpOff;
        Attention = [.. Enumerable.Repeat<byte[]>([chip.Family.Filler], chip.Family.LongestArguments), chip.Unlock];
        Registers = chip.Family.Registers(model, drive, offset);
        ScrollPause = settings.HardwareScroll ? chip.Scroll?.Pause(model, drive) : null;
        if (model.SwitchesConverter)
        {
            // The converter is run like a pump. The pin's default, which is low, would stop it at each refresh.
            Pump = [GreyOp.SparePins, 0x03];
            PumpOff = [GreyOp.SparePins, 0x02];
            Registers = [.. Registers.Where(command => command is not [GreyOp.SparePins, _])];
        }

        PumpWhileLit = chip.SetsPumpOnlyWhileDark ? [] : Pump;
    }

    /// <summary>Finishes any half-received command and lifts a lock, so that what follows is understood.</summary>
    public byte[][] Attention { get; }

    public byte[][] Registers { get; }

    public byte[] Pump { get; }

    public byte[] PumpOff { get; }

    public byte[] PumpWhileLit { get; }

    /// <summary>Null if the chip is not to scroll.</summary>
    public TimeSpan? ScrollPause { get; }

    /// <summary>Never 00: the SSD1315 and SSD1316 forbid it, and the former is often sold as an SSD1306.</summary>
    public byte Contrast(double percent) =>
        (byte)Math.Clamp((int)(_fullContrast * percent / 100 + 0.5), 1, _fullContrast);
}
