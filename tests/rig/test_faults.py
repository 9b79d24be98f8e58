import time

import pytest
from bench import RAILS, wait_until


@pytest.mark.parametrize(
    ("model", "bus"),
    [("dd-12864we-4a", "spi3"), ("gdon0096pgw", "i2c"), ("tso12832-00", "spi4"), ("ssd1309-128x64", "i2c")],
)
def test_noise_and_brown_outs_heal(bench, model, bus):
    one = bench(model, bus, keys={"refresh-every": "100ms"}).start()
    for burst in range(25):
        picture = one.draw()
        one.panel.noise() if burst % 5 else one.panel.brown_out()
        one.wait_for(picture)

    # Until the chip has recovered, even the right bytes can break rules.
    time.sleep(0.5)
    one.panel.violations.clear()
    one.wait_for(one.draw())
    one.stop()


def test_a_brown_out_is_noticed_and_gets_a_full_reinit(bench):
    one = bench("x050-8848tswyg02", keys={"refresh-every": "1s"}).start()
    picture = one.draw()
    one.panel.brown_out()
    one.wait_for(picture)
    assert one.count("vdd off") == 1
    one.stop()


@pytest.mark.parametrize("wired", [tuple(RAILS), ("vdd", "vcc"), ()], ids="+".join)
def test_a_loose_cable_is_logged_once_and_the_newest_picture_returns(bench, wired):
    one = bench(wired=wired).start()
    one.panel.plugged = False
    one.draw()
    one.wait_for_state("absent")
    time.sleep(1)
    picture = one.draw()
    one.panel.plugged = True
    one.wait_for(picture)
    one.stop()
    assert one.log.read_text().count("nothing answers at address 0x3c") == 1


def test_start_and_stop_without_a_panel(bench):
    one = bench()
    one.panel.plugged = False
    one.start(state="absent").stop()


def test_a_cut_write_is_mended_without_a_blink(bench):
    one = bench().start()
    one.rig.adapter.fail_after = 20
    one.wait_for(one.draw())
    assert one.rig.adapter.fail_after is None
    assert one.count("lit") == 1
    one.stop()


@pytest.mark.parametrize("adapter", [{"smbus_only": True}, {"max_write": 61}, {"max_write": 54}], ids=str)
def test_limited_adapters_need_no_configuration(bench, adapter):
    one = bench(**adapter).start()
    picture = bytearray(one.draw())
    for at in range(0, len(picture), 37):
        picture[at] ^= 0x10
        assert one.draw(bytes(picture)) == one.panel.picture()
    one.stop()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"device": "/dev/i2c-9"}, "I2C is not enabled"),
        ({"reset-pin": "GPIO99"}, "no GPIO line is named GPIO99"),
        ({"reset-pin": "gpiochip0:99"}, "that chip has 0 to 53"),
        ({"reset-pin": "GPIO4", "vcc-pin": "gpiochip0:4"}, "is busy"),
        ({"mux-channel": "3"}, "check the multiplexer"),
    ],
)
def test_the_log_names_the_cause(bench, keys, cause):
    one = bench(wired=(), keys=keys).start(state="absent")
    wait_until(lambda: cause in one.log.read_text())
    one.stop()
