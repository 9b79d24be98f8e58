using Oledd.Devices.Gpio;
using Oledd.Panels.Settings;

namespace Oledd.Panels;

/// <summary>Which module a panel is and how it is wired. What the chosen bus does not use is ignored.</summary>
public sealed record PanelSettings
{
    public PanelModel Model { get; init; } = PanelModels.Default;

    public BusKind Bus { get; init; } = BusKind.Virtual;

    /// <summary>Null for a Raspberry Pi's usual node: /dev/i2c-1 or /dev/spidev0.0.</summary>
    public string? Device { get; init; }

    public int Address { get; init; } = 0x3C;

    /// <summary>The address of a TCA9548A in front of the panel; 0x70 if only a channel is given.</summary>
    public int? MuxAddress { get; init; }

    public int? MuxChannel { get; init; }

    /// <summary>The SPI clock. An I2C adapter's clock cannot be set from here: this only tells its speed.</summary>
    public int? ClockHz { get; init; }

    /// <summary>The most bytes in one transfer. On I2C, null learns the limit from the adapter's refusals.</summary>
    public int? MaxTransfer { get; init; }

    /// <summary>Whether one I2C transfer may carry both commands and data.</summary>
    public bool MixedTransfers { get; init; } = true;

    /// <summary>Whether the chip may be asked to move a part of its RAM by one column.</summary>
    public bool HardwareScroll { get; init; }

    /// <summary>The percentage of the bus's time that pictures and refreshes may take.</summary>
    public int BusShare { get; init; } = 100;

    /// <summary>Null for what the module usually has.</summary>
    public Supply? Supply { get; init; }

    public Pin? ResetPin { get; init; }

    public Pin? VddPin { get; init; }

    public Pin? VccPin { get; init; }

    public Pin? DcPin { get; init; }

    public Pin? CsPin { get; init; }

    public Pin? StrobePin { get; init; }

    /// <summary>D0 to D7.</summary>
    public IReadOnlyList<Pin> DataPins { get; init => field = new PinList(value); } = new PinList([]);

    /// <summary>The pixel column of RAM at the left edge of the glass, where a batch differs.</summary>
    public int? ColumnOffset { get; init; }

    /// <summary>The chip's row at the top edge of the glass, where a batch differs from its model.</summary>
    public int? RowOffset { get; init; }

    public TimeSpan RefreshEvery { get; init; } = TimeSpan.FromSeconds(10);

    public TimeSpan ReinitEvery { get; init; } = TimeSpan.FromHours(6);

    public Supply SupplyInUse => Supply ?? Model.Drives[0].Supply;

    public bool UsesDevice => Bus == BusKind.I2c || Bus.IsSpi();

    public string DevicePath => Device ?? (Bus.IsSpi() ? "/dev/spidev0.0" : "/dev/i2c-1");

    internal int SpiHz => ClockHz ?? Math.Min(8_000_000, Model.Controller.MaxHzOn(Bus));

    internal int FirstColumn => ColumnOffset ?? Model.Origin.Column;

    internal (int Address, int Channel)? Mux =>
        Bus == BusKind.I2c && MuxChannel is { } channel ? (MuxAddress ?? 0x70, channel) : null;

    public IEnumerable<SettingProblem> Problems() => new SettingChecks(this).Run();

    /// <summary>The pins that the chosen bus uses, each with its configuration key.</summary>
    public IEnumerable<(string Key, Pin Pin)> PinsInUse()
    {
        bool parallel = Bus.IsParallel();
        (string Key, Pin? Pin, bool IsUsed)[] pins =
        [
            ("reset-pin", ResetPin, Bus != BusKind.Virtual),
            ("vdd-pin", VddPin, Bus != BusKind.Virtual),
            ("vcc-pin", VccPin, Bus != BusKind.Virtual),
            ("dc-pin", DcPin, parallel || Bus == BusKind.Spi4),
            ("cs-pin", CsPin, parallel),
            ("strobe-pin", StrobePin, parallel),
            .. DataPins.Select(pin => ("data-pins", (Pin?)pin, parallel)),
        ];
        return pins.Where(line => line is { IsUsed: true, Pin: not null }).Select(line => (line.Key, line.Pin!.Value));
    }
}
