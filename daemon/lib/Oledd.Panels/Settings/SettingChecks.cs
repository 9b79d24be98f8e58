using Oledd.Devices.Gpio;
using Oledd.Panels.Models;

namespace Oledd.Panels.Settings;

/// <summary>The configuration key at fault, and what would be possible instead.</summary>
public sealed record SettingProblem(string Key, string Message);

/// <summary>Finds settings of one panel that cannot go together. The configuration checks each value alone.</summary>
internal sealed class SettingChecks(PanelSettings settings)
{
    private const int FastestI2cHz = 400_000;
    private const int SlowestHz = 1_000;

    private readonly PanelModel _model = settings.Model;
    private readonly List<SettingProblem> _problems = [];

    public List<SettingProblem> Run()
    {
        CheckModule();
        CheckBus();
        CheckPinsDiffer();
        return _problems;
    }

    private void Add(string key, string message) => _problems.Add(new SettingProblem(key, message));

    private void CheckModule()
    {
        if (_model.DriveFrom(settings.SupplyInUse) is null)
        {
            Add("supply", $"the {_model.Controller.Name} of {_model.Name} has no charge pump; possible: external");
        }

        Controller chip = _model.Controller;
        CheckOffset("column-offset", settings.ColumnOffset, chip.Columns - (chip.WrapsOffsets ? 1 : _model.Width));
        CheckOffset("row-offset", settings.RowOffset, chip.Rows - 1);
        if (settings.HardwareScroll && !chip.MayScroll)
        {
            IEnumerable<string> able = PanelModels.All.Select(model => model.Controller)
                .Where(other => other.MayScroll).Select(other => other.Name).Distinct();
            Add(
                "hardware-scroll",
                $"the {chip.Name} of {_model.Name} cannot scroll by one column; these can: {string.Join(", ", able)}");
        }
    }

    private void CheckOffset(string key, int? offset, int highest)
    {
        if (offset < 0 || offset > highest)
        {
            string possible = highest == 0 ? "0" : $"0 to {highest}";
            Add(key, $"{offset} puts the glass of {_model.Name} outside the chip's RAM; possible: {possible}");
        }
    }

    private void CheckBus()
    {
        BusKind bus = settings.Bus;
        if (bus == BusKind.Virtual)
        {
            return;
        }

        if (!_model.Buses.Contains(bus))
        {
            string possible = BusKinds.Spelling(_model.Buses);
            Add("bus", $"{_model.Name} has no {BusKinds.Spelling(bus)} interface; possible: {possible}, virtual");
        }
        else if (bus == BusKind.I2c)
        {
            CheckSerial(FastestI2cHz, shortestTransfer: 2, longestTransfer: 8192);
            if (settings is { MuxAddress: not null, MuxChannel: null })
            {
                Add("mux-channel", "a panel behind a TCA9548A needs one of its channels; possible: 0 to 7");
            }
        }
        else if (bus.IsSpi())
        {
            CheckSerial(_model.Controller.MaxHzOn(bus), shortestTransfer: 9, longestTransfer: 4096);
            Require("dc-pin", bus == BusKind.Spi3 || settings.DcPin is not null, "the line wired to D/C#");
        }
        else
        {
            Require("dc-pin", settings.DcPin is not null, "the line wired to D/C#");
            Require("strobe-pin", settings.StrobePin is not null, "the line wired to WR# (8080) or E (6800)");
            Require("data-pins", settings.DataPins.Count == 8, "eight lines, wired to D0 to D7");
        }
    }

    private void Require(string key, bool isThere, string what)
    {
        if (!isThere)
        {
            Add(key, $"bus {BusKinds.Spelling(settings.Bus)} needs {key}: {what}");
        }
    }

    private void CheckSerial(int fastestHz, int shortestTransfer, int longestTransfer)
    {
        string bus = BusKinds.Spelling(settings.Bus);
        if (settings.ClockHz is { } hz && (hz < SlowestHz || hz > fastestHz))
        {
            string chip = _model.Controller.Name;
            Add("clock", $"the {chip} cannot take {hz} Hz on {bus}; possible: {SlowestHz} to {fastestHz} Hz");
        }

        if (settings.MaxTransfer is { } bytes && (bytes < shortestTransfer || bytes > longestTransfer))
        {
            Add("max-transfer", $"{bytes} does not suit {bus}; possible: {shortestTransfer} to {longestTransfer}");
        }

        string otherKind = settings.Bus.IsSpi() ? "/dev/i2c-" : "/dev/spidev";
        string device = settings.DevicePath;
        if (!Path.IsPathRooted(device) || device.StartsWith(otherKind, StringComparison.Ordinal))
        {
            string usual = (settings with { Device = null }).DevicePath;
            Add("device", $"bus {bus} needs the path of a device such as {usual}");
        }
    }

    private void CheckPinsDiffer()
    {
        (string Key, Pin Pin)[] pins = [.. settings.PinsInUse()];
        for (int index = 0; index < pins.Length; index++)
        {
            Pin line = pins[index].Pin.Line;
            int first = Array.FindIndex(pins, other => other.Pin.Line == line);
            if (first < index)
            {
                Add(pins[index].Key, $"{line} is already used by {pins[first].Key}; each signal needs its own line");
            }
        }
    }
}
