using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Devices.I2c;
using Oledd.Devices.Spi;
using Oledd.Graphics;
using Oledd.Panels.Emulation;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

/// <summary>The panel of <c>bus = virtual</c>, without the tests' wiring around it.</summary>
public class VirtualPanelTests
{
    private readonly FakeTimeProvider _time = new(DateTimeOffset.MinValue);

    [Theory]
    [MemberData(nameof(Wiring.Models), MemberType = typeof(Wiring))]
    public void Every_model_shows_a_picture_as_it_does_on_wires_and_goes_dark(string model)
    {
        PanelSettings settings = Wiring.Of(model, BusKind.Virtual).WithRails();
        using var driver = new PanelDriver(settings, _time);
        using var wired = new PanelDriver(settings, _time, new EmulatedPanel(settings, _time));
        var blank = new Bitmap(settings.Model.Width, settings.Model.Height, settings.Model.Format);
        var request = new OutputRequest(PowerGoal.On) { Picture = Pictures.NoiseLike(blank, new Random(1)) };

        OutputStatus status = driver.Settle(request, WaitUntil);
        Assert.Null(status.Fault);
        Assert.True(driver.ReadVirtualGlass()?.SameAs(request.Picture));
        Assert.Equal(wired.Settle(request, WaitUntil).Counters, status.Counters);

        driver.Settle(new OutputRequest(PowerGoal.Off), WaitUntil);
        Assert.Null(driver.ReadVirtualGlass());
    }

    [Fact]
    public void A_broken_rule_fails_that_write_and_every_later_one()
    {
        using var panel = new VirtualPanel(new PanelSettings(), _time);
        (II2cPort i2c, ISpiPort spi) = (panel, panel);

        const string breach = "which is a bug: display on before all of RAM was written";
        Assert.EndsWith(breach, Assert.Throws<IOException>(() => i2c.TryWrite(0x3C, [0x00, 0xAF])).Message);
        Assert.EndsWith(breach, Assert.Throws<IOException>(() => spi.Write([0xE3])).Message);
    }

    private void WaitUntil(TimeSpan moment) => _time.Advance(moment - _time.Now());
}
