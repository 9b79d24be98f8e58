using System.Text;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Setup;
using Oledd.Devices.Buttons;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Configuration;

public class ButtonSectionTests
{
    [Fact]
    public void Buttons_go_to_their_panels()
    {
        DaemonSettings settings = Settings.Parse(
            """
            [button push]
            device = button@d
            key = key_enter
            double-tap = page my disks
            hold = Sleep
            [panel]
            [panel side]
            [button left]
            panel = side
            device = rotary@5
            knob = counterclockwise
            tap = previous
            """,
            "button.push.hold-time=2s");

        var push = new ButtonSettings("push", new KeySource("button@d", 28))
        {
            DoubleTap = new ButtonAction(ButtonActionKind.Page, "my disks"),
            Hold = new ButtonAction(ButtonActionKind.Sleep),
            HoldTime = TimeSpan.FromSeconds(2),
        };
        var left = new ButtonSettings("left", new KnobSource("rotary@5", 0, KnobDirection.Counterclockwise))
        {
            Tap = new ButtonAction(ButtonActionKind.Previous),
        };
        Assert.Equal([push], settings.Displays[0].NamedButtons);
        Assert.Equal([left], settings.Displays[1].NamedButtons);
    }

    [Fact]
    public void Sixteen_thousand_buttons_are_read_and_a_clash_between_the_first_and_the_last_is_found()
    {
        string many = string.Concat(Enumerable.Range(0, 16_000).Select(n => $"[button b{n}]\npin = LINE{n}\n"));
        var source = new ConfigurationSource("many.conf", []);

        Assert.Equal(16_000, source.Parse(System.Text.Encoding.UTF8.GetBytes(many)).Displays[0].NamedButtons.Count);
        Assert.Equal(
            "many.conf:32002: pin: already belongs to [button b0]",
            Assert.Throws<Base.Ini.ConfigurationException>(
                () => source.Parse(System.Text.Encoding.UTF8.GetBytes($"{many}[button last]\npin = !LINE0"))).Message);
    }

    [Theory]
    [InlineData("[button]\npin = GPIO4", "1: a button needs a name")]
    [InlineData("[button a]", "1: pin: a button has either a pin, or")]
    [InlineData("[button a]\npin = GPIO4\nkey = 28", "3: key: a button has either a pin, or")]
    [InlineData("[button a]\ndevice = x\nkey = 768", "3: key: '768' is not allowed; use the code")]
    [InlineData("[button a]\npin = GPIO4\ntap = page", "3: tap: 'page' is not allowed; use next,")]
    [InlineData("[button a]\npin = GPIO4\ntap = next page", "3: tap: 'next page' is not allowed")]
    [InlineData("[button a]\npin = GPIO4\nhodl = next", "3: unknown key 'hodl' in [button a]")]
    [InlineData("[button a]\npin = GPIO4\nhold-time = 1s", "3: hold-time: has no effect without an action")]
    [InlineData("[button a]\npin = GPIO4\nhold = next\nhold-time = never", "4: hold-time: 'never' is not allowed")]
    [InlineData("[button a]\npin = GPIO4\npanel = side", "3: panel: there is no panel 'side'")]
    [InlineData("[button a]\ndevice = x\nknob = clockwise\nhold = next", "4: hold: a knob's steps are only taps")]
    [InlineData("[button a]\npin = GPIO4\n[button b]\npin = !GPIO4", "4: pin: already belongs to [button a]")]
    [InlineData("[button a]\npin = GPIO4\n[panel]\nnext-button = GPIO4", "2: pin: GPIO4 is already a next-button")]
    [InlineData("[button next]\npin = GPIO5\n[panel]\nnext-button = GPIO4", "2: pin: the panel's next-button already")]
    public void A_mistake_is_named_with_its_line(string text, string expected)
    {
        string message = Assert.Throws<ConfigurationException>(() => Settings.Parse(text)).Message;

        Assert.StartsWith($"test.conf:{expected}", message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[panel]\nrotation = 180\n")]
    public void Setup_keeps_a_buttons_section(string before)
    {
        const string button = "[button push]\ndevice = button@d\nkey = 28\n";
        var text = new ConfigurationText("test.conf", Encoding.UTF8.GetBytes(before + button));

        text.SetPanel("main", Settings.Panel("model = ssd1306-128x64", "bus = i2c").Hardware, default(Orientation));
        text.CommentOutMistakes();

        Assert.Contains(button, Encoding.UTF8.GetString(text.Content));
        Assert.Equal(BusKind.I2c, text.Read().Displays[0].Hardware.Bus);
        Assert.Equal(new KeySource("button@d", 28), Assert.Single(text.Read().Displays[0].NamedButtons).Source);
    }
}
