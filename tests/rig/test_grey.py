import base64
import random
import time

import pytest
from bench import wait_until

SERIAL = [("ssd1322-256x64", "spi4"), ("ssd1327-128x128", "i2c")]
OTHERS = [("ssd1327-128x128", "spi4"), *((model, bus) for model, _ in SERIAL for bus in ("spi3", "8080", "6800"))]
ZJY = "ssd1327-128x128-zjy"


def noise(one, seed):
    return bytes(byte & 15 for byte in random.Random(seed).randbytes(one.panel.width * one.panel.height))


def draw(one, levels):
    data = base64.b64encode(bytes(17 * level for level in levels)).decode()
    one.call("layer.draw", name="test", format="gray8", data=data, wait=True)
    return levels


def turned(levels, width):
    """A quarter turn clockwise."""
    return b"".join(levels[x::width][::-1] for x in range(width))


@pytest.mark.parametrize(("model", "bus"), SERIAL + OTHERS)
def test_every_level_is_right_from_power_up_to_power_down(bench, monkeypatch, model, bus):
    # On a parallel bus, the SSD1322's RAM takes 60,000 ioctls.
    monkeypatch.setattr("bench.PATIENCE", 120)
    one = bench(model, bus, keys={"refresh-every": "never"}).start()
    one.wait_for(draw(one, noise(one, 1)))
    one.stop()


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize(("model", "bus"), SERIAL)
def test_whole_pictures_and_small_changes_are_right_at_each_rotation(bench, model, bus, rotation):
    one = bench(model, bus, keys={"rotation": rotation}).start()
    chance, levels = random.Random(rotation), bytearray(noise(one, 2))
    for _ in range(6):
        glass, width = draw(one, bytes(levels)), one.panel.height if rotation % 180 else one.panel.width
        for _ in range(rotation // 90):
            glass, width = turned(glass, width), len(glass) // width
        assert one.panel.picture() == glass
        for at in chance.sample(range(len(levels)), 30):
            levels[at] = chance.randrange(16)
    one.stop()


@pytest.mark.parametrize(("model", "bus"), SERIAL)
def test_a_mirror_keeps_the_levels(bench, model, bus):
    one = bench(model, bus, keys={"mirror-x": "yes"}).start()
    levels, width = draw(one, noise(one, 3)), one.panel.width
    assert one.panel.picture() == b"".join(levels[at:at + width][::-1] for at in range(0, len(levels), width))
    one.stop()


@pytest.mark.parametrize(("model", "bus"), SERIAL)
def test_sleep_wake_reinit_and_power_off_after_a_kill(bench, model, bus):
    one = bench(model, bus).start()
    one.call("sleep", wait=True)
    levels = draw(one, noise(one, 4))
    assert not one.panel.on and not one.panel.vcc
    one.call("wake", wait=True)
    assert one.panel.picture() == levels

    one.call("reinit")
    wait_until(lambda: one.count("lit") == 3)
    one.wait_for(levels)

    one.kill()
    status, output = one.run("--config", str(one.config), "--power-off")
    assert status == 0, output
    one.assert_off()


@pytest.mark.parametrize(("model", "bus"), SERIAL)
def test_noise_locks_and_brown_outs_heal(bench, model, bus):
    one = bench(model, bus, keys={"refresh-every": "300ms"}).start()
    for burst in range(9):
        [one.panel.noise, one.panel.lock_commands, one.panel.brown_out][burst % 3]()
        one.wait_for(draw(one, noise(one, burst)))

    # Until the chip has recovered, even the right bytes can break rules.
    time.sleep(0.5)
    one.panel.violations.clear()
    one.wait_for(draw(one, noise(one, 9)))
    one.stop()


def test_the_zjy_module_answers_but_stays_dark_as_the_common_model(bench):
    one = bench(ZJY, "i2c", keys={"model": "ssd1327-128x128"}).start()
    draw(one, noise(one, 5))
    assert one.panel.on and one.panel.picture() is None
    one.stop()


@pytest.mark.parametrize("bus", ["i2c", "spi4"])
def test_the_zjy_modules_converter_runs_only_while_lit_and_is_refreshed(bench, bus):
    one = bench(ZJY, bus, keys={"refresh-every": "300ms"}).start()
    levels = draw(one, noise(one, 6))
    one.wait_for(levels)

    with one.panel.lock:
        one.panel.registers[0xB5] = 0x02
        assert one.panel.picture() is None
    one.wait_for(levels)

    one.call("sleep", wait=True)
    assert one.panel.registers[0xB5] == 0x02
    one.stop()
