import time

import pytest
from bench import RAILS, wait_until
from hardware.chips import MODULES

ALL_BUSES = ("i2c", "spi4", "spi3", "8080", "6800")
FEWER_BUSES = {
    "oed096-12864yb101": ("i2c", "spi4", "8080", "6800"),
    "gdon0096pgw": ("i2c", "spi4", "spi3"),
    "tso12832-00": ("spi4",),
    "x050-8848tswyg02": ("i2c",),
}
WIRINGS = [
    (model, bus, supply)
    for model, module in MODULES.items()
    for bus in FEWER_BUSES.get(model, ALL_BUSES)
    for supply in (("internal", "external") if module.pump else ("external",))
]
SOME_RAILS = [tuple(RAILS), ("vdd", "vcc"), ("reset",), ()]


@pytest.mark.parametrize(("model", "bus", "supply"), WIRINGS)
def test_a_whole_life(bench, model, bus, supply):
    one = bench(model, bus, external_vcc=supply == "external").start()
    picture = one.draw()
    assert one.panel.picture() == picture

    one.call("sleep", wait=True)
    picture = one.draw()
    assert not one.panel.on and not one.panel.vcc
    one.call("wake", wait=True)
    assert one.panel.picture() == picture

    one.call("reinit")
    wait_until(lambda: one.count("lit") == 3)
    assert one.count("vdd off") == 1
    one.wait_for(picture)
    one.stop()


@pytest.mark.parametrize("event", ["vdd on", "reset high", "vcc on"])
def test_sigterm_during_power_up(bench, event):
    one = bench()
    one.spawn()
    wait_until(lambda: one.count(event))
    one.stop()
    assert one.count("lit") == 0


def test_sleep_and_wake_race(bench):
    one = bench().start()
    picture = one.draw()
    for pause in (0, 0.001, 0.03, 0.09, 0.11, 0):
        one.call("sleep")
        time.sleep(pause)
        one.call("wake")
        time.sleep(pause)
    one.wait_for(picture)
    one.stop()


@pytest.mark.parametrize("wired", SOME_RAILS, ids="+".join)
@pytest.mark.parametrize("bus", ["i2c", "spi4", "8080"])
def test_restart_after_kill(bench, bus, wired):
    one = bench(bus=bus, wired=wired).start()
    one.kill()
    assert one.panel.is_lit()
    one.start().wait_for(one.draw())
    one.stop()


@pytest.mark.parametrize("wired", SOME_RAILS, ids="+".join)
@pytest.mark.parametrize("bus", ["i2c", "spi4", "8080"])
def test_power_off_after_kill_and_when_already_off(bench, bus, wired):
    one = bench(bus=bus, wired=wired).start()
    one.kill()
    for _ in range(2):
        status, output = one.run("--config", str(one.config), "--power-off")
        assert status == 0, output
        one.assert_off()
    assert one.count("lit") == 1


def test_a_leading_bang_inverts_a_switch(bench):
    one = bench(wired=(), keys={"vcc-pin": "!GPIO4"}).start()
    assert one.rig.gpio.levels[4] == 0
    one.stop()
    assert one.rig.gpio.levels[4] == 1
