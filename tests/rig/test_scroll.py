"""The one-column scroll and the share of the bus. No test depends on how promptly the daemon is woken."""

import os
import random
import subprocess
import time

import pytest
from bench import BINARY, PATIENCE, wait_until

SCROLL = {"hardware-scroll": "yes"}
CONTROL = os.environ.get("OLEDCTL_BINARY", os.path.join(os.path.dirname(BINARY), "oledctl"))


def scrolls(panel):
    return [command for command in panel.commands if command[0] in (0x2C, 0x2D)]


def sliding(width, height, count, across=1, down=0):
    """A view that moves over random pixels."""
    generator = random.Random(1)
    rows = [generator.getrandbits(width + count) for _ in range(height + count)]
    for step in range(count):
        x, y = step * across % count, step * down % count
        yield b"".join((row >> x).to_bytes(width, "big")[-width // 8:] for row in rows[y:y + height])


def play(one, pictures):
    for picture in pictures:
        one.draw(picture)
        assert one.panel.picture() == picture


def run_pattern(one, folder):
    command = [CONTROL, "--socket", folder / "sock", "test-pattern", "scroll", "--ttl", "1s"]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=PATIENCE)


@pytest.mark.parametrize(
    ("model", "bus"),
    [("gdon0096pgw", "i2c"), ("gdon0096pgw", "spi3"), ("ssd1309-128x64", "i2c"), ("tso12832-00", "spi4")],
)
@pytest.mark.parametrize(("across", "opcode"), [(1, 0x2C), (-1, 0x2D)])
def test_a_client_that_waits_is_scrolled_and_sees_each_frame(bench, model, bus, across, opcode):
    one = bench(model, bus, keys={**SCROLL, "refresh-every": "200ms"}).start()
    play(one, sliding(one.panel.width, one.panel.height, 30, across))

    assert {command[0] for command in scrolls(one.panel)} == {opcode}
    assert len(scrolls(one.panel)) >= 24
    one.stop()


@pytest.mark.parametrize("keys", [{"rotation": 180}, {"mirror-x": "yes"}, {"rotation": 90}, {"rotation": 270}])
def test_a_move_along_the_glass_is_found_however_it_is_mounted(bench, keys):
    glasses = []
    for scroll in ("no", "yes"):
        one = bench("gdon0096pgw", keys={**keys, "hardware-scroll": scroll}).start()
        is_upright = one.call("status")["width"] == 128
        for picture in sliding(128, 64, 12) if is_upright else sliding(64, 128, 12, across=0, down=1):
            one.draw(picture)
        glasses.append(one.panel.picture())
        assert len(scrolls(one.panel)) >= 9 if scroll == "yes" else scrolls(one.panel) == []
        one.stop()

    assert glasses[0] == glasses[1]


def test_a_marquee_scrolls_and_sleep_and_reinit_keep_the_pause(bench):
    one = bench("gdon0096pgw", keys={**SCROLL, "clock": "100kHz"}, hz=100_000).start()
    text = "A line that is much too long to fit on the panel, and so has to move along it"
    one.call("layer.set", name="title", items=[{"type": "text", "text": text, "overflow": "marquee"}])

    for method in ("sleep", "reinit", "wake"):
        before = len(scrolls(one.panel))
        wait_until(lambda: len(scrolls(one.panel)) > before + 2)
        one.call(method, wait=True)
        one.call("wake", wait=True)
    one.stop()


def test_a_scroll_that_fails_heals(bench):
    one = bench("gdon0096pgw", keys={**SCROLL, "refresh-every": "never"}).start()
    pictures = list(sliding(128, 64, 10))
    play(one, pictures[:5])

    # The NOP that stands in for the last argument sets the scroll off.
    one.rig.adapter.fail_after = 7
    play(one, pictures[5:])

    assert any(command[-1] == 0xE3 for command in scrolls(one.panel))
    assert one.call("status")["counters"]["recoveries"] == 1
    one.stop()


def test_the_pattern_scrolls_the_chip(bench, tmp_path):
    one = bench("gdon0096pgw", keys={**SCROLL, "rotation": 90}).start()
    picture = one.draw() and one.panel.picture()

    result = run_pattern(one, tmp_path)

    assert "was told to scroll" in result.stdout and result.stderr == ""
    assert one.call("status")["counters"]["scrolls"] == len(scrolls(one.panel)) > 0
    one.wait_for(picture)
    one.stop()


def test_the_pattern_says_when_the_key_is_off(bench, tmp_path):
    one = bench("gdon0096pgw").start()

    assert "nothing was tested: hardware-scroll is off" in run_pattern(one, tmp_path).stderr
    assert scrolls(one.panel) == []
    one.stop()


@pytest.mark.parametrize("model", ["ssd1306-128x64", "ssd1306-64x48"])
def test_a_chip_without_the_command_comes_to_no_harm_and_is_put_right(bench, tmp_path, model):
    one = bench(model, keys={**SCROLL, "refresh-every": "never"}).start()
    picture = one.draw()
    known = len(one.panel.commands)
    usual = {command[0] for command in one.panel.commands}

    run_pattern(one, tmp_path)

    strays = {command[0] for command in one.panel.commands[known:]} - usual
    assert strays and all(opcode < 0x20 or 0x40 <= opcode < 0x80 for opcode in strays)
    assert set(one.panel.violations) == {
        "opcode 2D is undefined on the ssd1306", "page-mode addressing outside page mode"}
    one.wait_for(picture)


def test_the_key_is_refused_for_a_chip_that_cannot_scroll(bench):
    one = bench("sh1106-128x64", keys=SCROLL)

    status, output = one.run("--check", "--config", str(one.config))

    assert status != 0 and "hardware-scroll: the SH1106 of sh1106-128x64 cannot scroll" in output


def test_pictures_keep_to_the_share(bench):
    keys = {"bus-share": 20, "clock": "400kHz", "refresh-every": "never"}
    one = bench(keys=keys).start()
    one.draw()
    started, before = time.monotonic(), one.rig.bus_seconds()

    for _ in range(10):
        assert one.draw() == one.panel.picture()

    # The rest after the last picture is still to come.
    assert (one.rig.bus_seconds() - before) * 0.9 < 0.2 * (time.monotonic() - started)
    one.stop()
