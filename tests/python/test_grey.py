"""The clients on a panel with sixteen levels."""

import json
import subprocess

import pytest
from luma.core.render import canvas
from PIL import Image, ImageStat

import oledd
from oledd.luma import Device
from rig import OLEDCTL, Daemon, until

MODEL = "ssd1322-256x64"
SIZE = (256, 64)
RAMP = bytes(17 * (x // 16) for x in range(256)) * 64


@pytest.fixture(scope="module")
def shared_daemon(tmp_path_factory):
    with Daemon(tmp_path_factory.mktemp("grey"), f"panel.model={MODEL}") as running:
        yield running


def oledctl(*words, input=None):
    return subprocess.run([OLEDCTL, *words], input=input, check=True, capture_output=True, timeout=60)


def levels(oled):
    return oled.screenshot_as("gray8")["data"]


def light(oled):
    return sum(levels(oled)) / (255 * 256 * 64)


def test_the_ramp_has_every_level_in_every_format_of_screenshot(oled):
    oledctl("test-pattern", "ramp")

    assert (oled.status()["depth"], levels(oled)) == (4, RAMP)
    assert oled.status()["lit_share"] == 0.5
    assert oled.screenshot_as("gray4")["data"] == bytes(17 * (x // 8) for x in range(128)) * 64
    assert oled.screenshot_as("pages")["data"] == (bytes(16) + b"\xff" * 240) * 8
    assert oled.screenshot()["data"] == (bytes(2) + b"\xff" * 30) * 64


def test_a_layer_is_dimmed_by_its_ink(oled):
    oledctl("text", "--layer", "label", "--ink", "5", "dim")
    assert (set(levels(oled)), oled.layers()[0]["ink"]) == ({0, 85}, 5)

    oled.set_ink("label", None)
    assert set(levels(oled)) == {0, 255}


def test_a_picture_keeps_its_light_through_image_screenshot_and_preview(oled, tmp_path):
    source, shot, preview = (tmp_path / f"{name}.png" for name in ("source", "shot", "preview"))
    Image.new("L", SIZE, 128).save(source)
    oledctl("image", source)
    oledctl("screenshot", shot)
    layer_file = oledctl("image", source, "--print", "--gray", "--width", "256", "--height", "64").stdout
    oledctl("preview", "--model", MODEL, "-", preview, input=layer_file)

    assert light(oled) == pytest.approx(0.216, abs=0.002)
    assert ImageStat.Stat(Image.open(shot).convert("L")).mean[0] == pytest.approx(128, abs=1)
    assert Image.open(preview).tobytes() == Image.open(shot).tobytes()


@pytest.mark.parametrize("count, format", [(90, "gray4"), (91, None)])
def test_an_animation_keeps_its_greys_if_they_fit_a_request(oled, tmp_path, count, format):
    frames = [Image.new("L", (4, 1), 100 + number) for number in range(count)]
    frames[0].save(tmp_path / "a.gif", save_all=True, append_images=frames[1:], duration=100)
    printed = oledctl("image", tmp_path / "a.gif", "--print", "--gray", "--width", "256", "--height", "64")

    assert json.loads(printed.stdout)["items"][0].get("format") == format
    assert (b"too long" in oledctl("image", tmp_path / "a.gif").stderr) == (format is None)


def test_raw_streams_are_levels_unless_they_are_said_to_be_srgb(oled):
    oledctl("stream", "--format", "gray8", input=RAMP)
    assert levels(oled) == RAMP

    oledctl("stream", "--format", "gray8", "--tones", "srgb", input=b"\x80" * len(RAMP))
    assert light(oled) == pytest.approx(0.216, abs=0.002)


def test_mirror_shows_levels(oled, tmp_path):
    (tmp_path / "raw").write_bytes(RAMP[::2])
    with subprocess.Popen([OLEDCTL, "mirror", "--format", "gray4", tmp_path / "raw"]) as mirror:
        try:
            until(lambda: levels(oled) == RAMP)
        finally:
            mirror.terminate()


@pytest.mark.parametrize("mode", ["RGB", "L"])
def test_the_luma_device_gives_the_levels_that_lumas_own_do(oled, mode):
    device = Device(mode=mode)
    with canvas(device) as draw:
        for x in range(256):
            draw.line((x, 0, x, 63), fill=f"rgb({x},{x},{x})")
    drawn = levels(oled)
    device.display_photo(Image.new("RGB", SIZE, (128, 128, 128)))
    photo = light(oled)
    device.cleanup()

    assert drawn == RAMP
    assert photo == pytest.approx(0.216, abs=0.005)


@pytest.mark.parametrize("daemon", [MODEL], indirect=True)
def test_a_saved_layer_keeps_its_levels_and_outlasts_a_change_of_depth(daemon):
    def restart(model):
        daemon.process.terminate()
        daemon.process.wait()
        daemon.settings = [f"panel.model={model}"]
        daemon.start()

    with oledd.Client(daemon.socket) as oled:
        oled.draw("ramp", RAMP, format="gray8")
        oled.set_ink("ramp", 9)
        before = levels(oled)
        restart(MODEL)
        assert (levels(oled), max(before)) == (before, 17 * 9)

        restart("ssd1306-128x64")
        assert (oled.status()["depth"], set(levels(oled)), oled.layers()[0]["ink"]) == (1, {0, 255}, 9)
