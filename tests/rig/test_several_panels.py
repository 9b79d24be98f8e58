import pytest
from hardware.devices import SpiAdapter
from hardware.panel import Panel


class Multiplexer:
    """A TCA9548A at 0x70, which puts the panel of its open channel on the adapter's bus."""

    def __init__(self, adapter, channels):
        self.adapter, self.channels = adapter, channels
        adapter.panels = {0x70: self}

    def addressed(self):
        return True

    def i2c_write(self, payload):
        self.adapter.panels[0x3C] = {1 << channel: panel for channel, panel in self.channels.items()}.get(payload[0])


def draw_on_both(one, second):
    for _ in range(10):
        pictures = one.draw(), one.draw(panel="second")
        assert (one.panel.picture(), second.picture()) == pictures


@pytest.mark.parametrize("smbus_only", [False, True])
def test_behind_a_multiplexer_one_can_fail_alone(bench, smbus_only):
    one, second = bench(keys={"mux-channel": 0}, smbus_only=smbus_only), Panel("sh1106-128x64")
    Multiplexer(one.rig.adapter, {0: one.panel, 5: second})
    one.add_panel("second", {"model": "sh1106-128x64", "bus": "i2c", "device": "/dev/i2c-1", "mux-channel": 5})
    draw_on_both(one.start(), second)

    second.plugged = False
    one.draw(panel="second")
    assert one.draw() == one.panel.picture()
    second.plugged = True
    one.stop()
    assert (second.on, second.violations, one.count("lit")) == (False, [], 1)


def test_two_chip_selects_share_dc(bench):
    one, second = bench(bus="spi4", wired=("reset",)), Panel("gdon0096pgw")
    one.rig.devices["spidev0.1"] = SpiAdapter(second, one.rig.gpio, dc=24)
    one.add_panel("second", {"model": "gdon0096pgw", "bus": "spi4", "device": "/dev/spidev0.1", "dc-pin": "GPIO24"})
    draw_on_both(one.start(), second)
    one.stop()
    assert (second.on, second.violations) == (False, [])
