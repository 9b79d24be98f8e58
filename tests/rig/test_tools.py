import errno
import fcntl
import time

import pytest
from hardware.devices import HdmiAdapter, I2cAdapter, StuckAdapter


class HeldLowAdapter(I2cAdapter):
    """A controller that takes a data line held low for every chip's answer."""

    def _listener(self, address):
        return self.panels[0x3C]


class WriteOnlyAdapter(I2cAdapter):
    """As with a module that answers no read."""

    def _read(self, address, size):
        raise OSError(errno.EREMOTEIO, "no answer")


class NoEmptyWriteAdapter(I2cAdapter):
    def _write(self, address, payload):
        if not payload:
            raise OSError(errno.EOPNOTSUPP, "no empty messages")
        super()._write(address, payload)


def test_a_bouncing_button_is_one_press(bench):
    one = bench(keys={"next-button": "GPIO17"}).start()
    one.call("subscribe", events=["button.pressed"])
    for _ in range(3):
        for levels in ((0, 1, 0), (1, 0, 1)):
            for level in levels:
                one.rig.gpio.press(17, level)
            time.sleep(0.1)
        assert one.read()["params"]["name"] == "next"

    # A surplus event would be read here in place of the reply.
    one.call("status")
    one.rig.gpio.levels.pop(17)
    one.stop()


@pytest.mark.parametrize("adapter", [I2cAdapter, HdmiAdapter, WriteOnlyAdapter, NoEmptyWriteAdapter])
def test_detect_finds_the_panel_untouched_and_prints_a_valid_configuration(bench, adapter):
    one = bench(wired=(), adapter=adapter)
    status, report = one.run("--detect")
    assert status == 0
    assert "device = /dev/i2c-1\naddress = 0x3c\n" in report
    assert report.count("[panel") == 1
    assert (one.panel.commands, one.panel.data_bytes) == ([], 0)

    one.config.write_text(report)
    assert one.run("--config", str(one.config), "--check")[0] == 0


def test_detect_finds_nothing_on_hdmi_buses_and_says_how_to_enable_i2c(bench):
    one = bench(bus="spi4")
    one.rig.devices.update({"i2c-20": HdmiAdapter({}), "i2c-21": HdmiAdapter({})})
    _, report = one.run("--detect")
    assert "/dev/i2c-21: I2C, nothing at 0x3c, nothing at 0x3d" in report
    assert "bus = i2c" not in report
    assert "raspi-config nonint do_i2c 0" in report


@pytest.mark.parametrize("adapter", [StuckAdapter, HeldLowAdapter])
def test_detect_names_a_stuck_bus(bench, adapter):
    _, report = bench(wired=(), adapter=adapter).run("--detect")
    assert "/dev/i2c-1: I2C, the bus is stuck: something holds SDA or SCL low" in report
    assert "bus = i2c" not in report


def test_a_file_that_another_program_has_locked_is_read(bench):
    one = bench()
    with one.config.open() as config, open("/proc/uptime") as uptime:
        fcntl.flock(config, fcntl.LOCK_EX)
        fcntl.flock(uptime, fcntl.LOCK_EX)
        assert one.start().call("value.get", name="uptime")["number"] > 0
    one.stop()
