using System.Text;
using System.Text.RegularExpressions;
using Oledd.Base.Ini;
using Oledd.Feed.Sensors;

namespace Oledd.Feed.Tests.Sensors;

public sealed partial class SensorsFileTests : IDisposable
{
    private const string Room = "[sensor room]\nmodel = bme280\naddress = 0x76\n";
    private const string Ups = "[sensor ups]\nmodel = ina219\naddress = 0x42\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_sample_names_no_sensor_until_its_examples_are_uncommented()
    {
        string sample = Repository.PathTo("systemd/sensors.conf");
        string edited = _folder.Write("sensors.conf", CommentedSetting().Replace(File.ReadAllText(sample), ""));

        (int status, string output) = ChildProcess.Run(FeedProcess.Program, "sensors", "--config", sample);
        Assert.Equal(78, status);
        Assert.Contains($"{sample}: names no sensor", output);

        const string listed = """
            room: bme280 at 0x76 on /dev/i2c-1, every 10 s
            ups: ina219 at 0x42 on /dev/i2c-1, shunt 0.1 ohm, every 2 s
            window: bh1750 at 0x23 on /dev/i2c-1, every 1 s
            """;
        Assert.Equal((0, listed), ChildProcess.Run(FeedProcess.Program, "sensors", "--config", edited, "--check"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_file_is_read_as_Windows_saves_it_and_as_people_type_it(string encoding)
    {
        const string text = "[ Sensor \"Ups\" ]  ; größer\r\n\tMODEL=\"INA219\"\r\nAddress = 4A # A1 to SDA\r\n"
            + "mux_channel = 3\r\nshunt = 10 mΩ\r\nreversed = True\r\nperiod = 1.5 min\r\ndevice = /dev/i2c-22";
        File.WriteAllText(_folder.PathTo("sensors.conf"), text, Encoding.GetEncoding(encoding));

        Assert.Equal(
            "Ups: ina219 at 0x4a on /dev/i2c-22, channel 3 of 0x70, shunt 0.01 ohm, reversed, every 90 s",
            Assert.Single(SensorsFile.Load(_folder.PathTo("sensors.conf"))).ToString());
    }

    [Theory]
    [InlineData(".1", 0.1)]
    [InlineData("0.1 Ohms", 0.1)]
    [InlineData("0.1\u2126", 0.1)]
    [InlineData("100mohm", 0.1)]
    [InlineData("R100", 0.1)]
    [InlineData("R010", 0.01)]
    public void A_shunt_has_several_spellings(string text, double ohms) =>
        Assert.Equal(ohms, Load($"{Ups}shunt = {text}")[0].ShuntOhms);

    [Theory]
    [InlineData("cells = 2", "2 x 3 to 4.2 V")]
    [InlineData("cells = 4\ncell-empty = 2.8V\ncell_full = 3.4 V", "4 x 2.8 to 3.4 V")]
    public void A_battery_has_cells_and_their_voltages(string keys, string listed) =>
        Assert.EndsWith($"ohm, {listed}, every 2 s", Load($"{Ups}shunt = 0.1\n{keys}")[0].ToString());

    [Theory]
    [InlineData("mux-channel = 0", "mux-channel = 1")]
    [InlineData("mux-channel = 0", "mux-channel = 0\nmux-address = 0x71")]
    [InlineData("", "device = /dev/i2c-3")]
    public void Sensors_that_are_apart_may_have_one_address(string first, string second) =>
        Assert.Equal(2, Load($"{Room}{first}\n{Room.Replace("room", "hall")}{second}").Count);

    [Theory]
    [InlineData("model = bme280", "1: 'model' must be under [sensor NAME]")]
    [InlineData("[room]\nmodel = bme280", "1: unknown section 'room'; use [sensor NAME]")]
    [InlineData("[sensor living room]", "1: a sensor needs a name")]
    [InlineData("[sensor a]\naddress = 0x76", "1: model: is missing; use bme280, bmp280, sht3x")]
    [InlineData("[sensor a]\nmodel = bme680", "2: model: 'bme680' is not supported")]
    [InlineData("[sensor a]\nmodel = sht31", "1: address: is missing; for sht3x use 0x44 or 0x45")]
    [InlineData("[sensor a]\nmodel = aht20\naddress = 3c", "3: address: '3c' is not allowed; that is a panel's")]
    [InlineData("[sensor a]\nmodel = aht20\naddress = 38\nperiod = 1s", "4: period: '1s' is not allowed; use a")]
    [InlineData(Room + "period = never", "4: period: 'never' is not allowed")]
    [InlineData(Room + "peroid = 5s", "4: unknown key 'peroid' in [sensor room]; did you mean 'period'?")]
    [InlineData(Room + "shunt = 0.1", "4: unknown key 'shunt'")]
    [InlineData(Room + "device = 1", "4: device: '1' is not allowed; use a path such as /dev/i2c-1")]
    [InlineData(Room + "mux-address = 0x71", "4: mux-address: needs a mux-channel")]
    [InlineData(Room + "mux-channel = 1\nmux-address = 0x76", "3: address: a sensor and a multiplexer cannot")]
    [InlineData(Room + Room, "4: there is already a sensor 'room'")]
    [InlineData(Room + "[sensor b]\nmodel = bmp280\naddress = 76\nmux-channel = 1", "6: address: 0x76 is already")]
    [InlineData(Ups, "1: shunt: is missing; use up to 1 ohm")]
    [InlineData(Ups + "shunt = 0,1", "4: shunt: '0,1' is not allowed")]
    [InlineData(Ups + "shunt = 100", "4: shunt: '100' is not allowed")]
    [InlineData(Room + "cells = 2", "4: unknown key 'cells'")]
    [InlineData(Ups + "shunt = 0.1\ncells = 0", "5: cells: '0' is not allowed")]
    [InlineData(Ups + "shunt = 0.1\ncell-full = 4.1", "1: cells: is missing")]
    [InlineData(Ups + "shunt = 0.1\ncells = 2\ncell-full = 8.4", "6: cell-full: '8.4' is not allowed; use the voltage")]
    [InlineData(Ups + "shunt = 0.1\ncells = 2\ncell-full = 3", "6: cell-full: 3 V must be above cell-empty")]
    [InlineData(Ups + "shunt = 0", "4: shunt: '0' is not allowed")]
    public void A_mistake_is_named_once_with_its_line(string text, string message)
    {
        string report = Assert.Throws<ConfigurationException>(() => Load(text)).Message;

        Assert.StartsWith($"{_folder.PathTo("sensors.conf")}:{message}", Assert.Single(report.Split('\n')));
    }

    [Theory]
    [InlineData("/nowhere/sensors.conf", "there is no such file")]
    [InlineData("/dev", "cannot be read: it is a folder")]
    [InlineData("/dev/zero", "is too large for a configuration; the limit is 64 KiB")]
    public void A_file_that_cannot_be_read_is_named(string path, string cause) =>
        Assert.Equal($"{path}: {cause}", Assert.Throws<ConfigurationException>(() => SensorsFile.Load(path)).Message);

    [GeneratedRegex("^#(?=[^ ])", RegexOptions.Multiline)]
    private static partial Regex CommentedSetting();

    private IReadOnlyList<SensorSettings> Load(string text) => SensorsFile.Load(_folder.Write("sensors.conf", text));
}
