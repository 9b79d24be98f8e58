using System.Runtime.CompilerServices;
using Microsoft.Extensions.Time.Testing;
using Oledd.Base.Native;
using Oledd.Devices;
using Oledd.Devices.Buttons;
using Oledd.Devices.Gpio;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

/// <summary>What can be shown without device nodes. The rest of the Linux layer is covered by tests/rig.</summary>
public sealed class LinuxTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public void A_panel_has_one_driver_at_a_time_and_its_neighbours_stay_free()
    {
        PanelSettings settings = Wiring.Of() with { Device = _folder.Write("i2c-1", ""), MuxChannel = 1 };
        using (Claim(settings))
        {
            var refusal = Assert.Throws<PanelInUseException>(() => Claim(settings));
            Assert.Contains($"at 0x3c on {settings.Device}, channel 1", refusal.Message);
            Assert.Throws<PanelInUseException>(() => PanelDriver.PowerOff(settings, _time));

            Assert.Throws<PanelInUseException>(() => Claim(settings with { MuxChannel = null }));

            Claim(settings with { Address = 0x3D }).Dispose();
            Claim(settings with { MuxChannel = 2 }).Dispose();
            Claim(settings with { MuxAddress = 0x71 }).Dispose();
        }

        using (Claim(settings with { MuxChannel = null }))
        {
            Assert.Throws<PanelInUseException>(() => Claim(settings));
        }

        Claim(settings).Dispose();
    }

    [Theory]
    [InlineData("pinctrl-bcm2835", "GPIO7", 7)]
    [InlineData("pinctrl-bcm2711", "GPIO8", 8)]
    [InlineData("pinctrl-rp1", "GPIO27", 27)]
    [InlineData("pinctrl-bcm2711", "GPIO28", null)]
    [InlineData("pinctrl-bcm2711", "GPIO_GCLK", null)]
    [InlineData("gpio-brcmstb@107d508500", "GPIO7", null)]
    public void The_lines_of_a_Pis_header_are_found_by_number(string chip, string name, int? offset) =>
        Assert.Equal(offset, GpioChip.PiHeaderLine(chip, name));

    [Theory]
    [InlineData(BusKind.I2c, "i2c-1", "I2C is not enabled")]
    [InlineData(BusKind.Spi3, "spidev0.0", "SPI is not enabled")]
    public void A_missing_device_is_a_fault_and_is_claimed_once_it_appears(BusKind bus, string node, string cause)
    {
        PanelSettings settings = Wiring.Of(bus: bus) with { Device = _folder.PathTo(node) };
        using PanelDriver driver = Claim(settings);
        driver.Step(new OutputRequest(PowerGoal.On));
        Assert.StartsWith($"{settings.Device} does not exist: {cause}", driver.Status.Fault);
        Assert.Contains(cause, Assert.Throws<IOException>(() => PanelDriver.PowerOff(settings, _time)).Message);

        _folder.Write(node, "");
        _time.Advance(TimeSpan.FromSeconds(2));
        driver.Step(new OutputRequest(PowerGoal.On));
        Assert.Contains("is not a /dev/", driver.Status.Fault);
        Assert.Throws<PanelInUseException>(() => Claim(settings));
    }

    [Theory]
    [InlineData("Error 121 performing I2C data transfer.", "nothing answers at address 0x3c on /dev/i2c-1")]
    [InlineData("Error 6 (No such device or address) performing I2C data transfer.", "or try 0x3d")]
    [InlineData("Error 16 performing I2C data transfer.", "a kernel driver holds address 0x3c")]
    [InlineData("Error 110 performing I2C data transfer.", "holds SDA or SCL low")]
    [InlineData("Error 5 performing I2C data transfer.", "check the wiring")]
    public void The_librarys_errors_become_causes(string message, string cause)
    {
        Errno error = Diagnosis.ErrorIn(new IOException(message));

        Assert.Contains(cause, Diagnosis.OfI2c("/dev/i2c-1", 0x3C, error).Message);
    }

    [Fact]
    public void Each_GPIO_structure_has_the_size_in_its_request_number()
    {
        static int SizeIn(uint request) => (int)(request >> 16) & 0x3FFF;

        Assert.Equal(SizeIn(GpioAbi.GetChipInfo), Unsafe.SizeOf<GpioAbi.ChipInfo>());
        Assert.Equal(SizeIn(GpioAbi.GetLineInfo), Unsafe.SizeOf<GpioAbi.LineInfo>());
        Assert.Equal(SizeIn(GpioAbi.GetLines), Unsafe.SizeOf<GpioAbi.LineRequest>());
        Assert.Equal(SizeIn(GpioAbi.SetConfig), Unsafe.SizeOf<GpioAbi.LineConfig>());
        Assert.Equal(SizeIn(GpioAbi.SetValues), Unsafe.SizeOf<GpioAbi.LineValues>());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bouncing_contact_is_pressed_once_at_its_first_touch(bool closesHigh)
    {
        // Edges in milliseconds, closing and opening by turns: a press, its release, and a second press.
        int[] edges = [0, 1, 3, 200, 202, 209, 300];
        var contact = new Contact(closesHigh);
        bool IsPress(int ms, int index) => contact.IsPress(int.IsEvenInteger(index) == closesHigh, ms * 1_000_000L);

        int[] presses = [.. edges.Where(IsPress)];

        Assert.Equal([0, 300], presses);
    }

    public void Dispose() => _folder.Dispose();

    private PanelDriver Claim(PanelSettings settings)
    {
        var driver = new PanelDriver(settings, _time);
        driver.Claim();
        return driver;
    }
}
