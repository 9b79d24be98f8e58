import subprocess
import sys

import pytest
from luma.core.device import dummy
from luma.core.error import DeviceNotFoundError
from luma.core.legacy import text as legacy_text
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import Image

from oledd.luma import Device
from rig import ROOT, glass, names, rows, until


def shapes(device):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.ellipse((4, 20, 40, 50), fill="white")
        draw.point((50, 3), fill=1)
        draw.text((3, 3), "luma", fill="white")
        legacy_text(draw, (3, 54), "old", fill="white")


def dithered(device):
    with canvas(device, dither=True) as draw:
        draw.rectangle((5, 5, 50, 40), fill="red", outline="white")


def scrolled(device):
    view = viewport(device, 200, 200)
    with canvas(view) as draw:
        draw.text((30, 30), "far away", fill="white")
    view.set_position((20, 25))


def printed(device):
    terminal(device, animate=False).println("one two")


@pytest.fixture
def make(oled):
    devices = []
    yield lambda **options: devices.append(Device(**options)) or devices[-1]
    for device in devices:
        device.cleanup()


@pytest.mark.parametrize("rotate", range(4))
@pytest.mark.parametrize("script", [shapes, dithered, scrolled, printed])
def test_draws_the_same_pixels_as_the_dummy_device(oled, make, script, rotate):
    reference, device = dummy(mode="1", rotate=rotate), make(rotate=rotate)
    script(reference)
    script(device)

    assert (device.size, device.bounding_box) == (reference.size, reference.bounding_box)
    assert reference.image.getbbox() is not None
    assert rows(glass(oled)) == rows(reference.image)


def test_a_smaller_device_takes_a_part_of_the_panel(oled, make):
    make(width=3, height=1, x=1, y=1).display(Image.new("RGB", (3, 1), "white"))

    assert rows(glass(oled), 5, 3) == [".....", ".###.", "....."]


def test_clear_hide_show_and_contrast(oled, make):
    device = make()
    shapes(device)
    device.clear()
    assert glass(oled).getbbox() is None

    device.hide()
    assert not oled.screenshot()["lit"]
    device.show()
    assert oled.screenshot()["lit"]

    for level, percent in [(0, 0), (128, 50), (255, 100)]:
        device.contrast(level)
        assert oled.brightness() == percent


def test_cleanup_leaves_the_panel_as_it_was_found(oled, make):
    device = make()
    device.contrast(10)
    device.hide()
    device.cleanup()

    assert (names(oled), oled.brightness(), oled.status()["state"]) == ([], 100, "on")


def test_persist_keeps_the_picture_even_if_it_is_set_last(oled, make):
    device = make(layer="kept")
    shapes(device)
    device.persist = True
    device.cleanup()

    assert [(layer["name"], layer["transient"]) for layer in oled.layers()] == [("kept", False)]


def test_cleanup_runs_when_a_script_ends(oled):
    script = "import oledd.luma; oledd.luma.Device().contrast(0)"
    subprocess.run([sys.executable, "-c", script], cwd=ROOT / "clients/python", check=True)

    assert (names(oled), oled.brightness()) == ([], 100)


@pytest.mark.parametrize(
    "replacement, layers",
    [
        ("device.cleanup = lambda: None", ["kept"]),
        ("type(device).cleanup = lambda self: None", ["kept"]),
        ("original = device.cleanup; device.cleanup = lambda: original()", []),
    ],
)
def test_replacing_cleanup_with_a_no_op_keeps_the_picture(oled, replacement, layers):
    script = f"import oledd.luma; device = oledd.luma.Device(layer='kept'); {replacement}"
    subprocess.run([sys.executable, "-c", script], cwd=ROOT / "clients/python", check=True)

    assert [layer["name"] for layer in oled.layers() if not layer["transient"]] == layers


def test_the_layer_of_a_killed_script_goes(oled):
    script = "import oledd.luma, sys; device = oledd.luma.Device(); print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT / "clients/python", **pipes) as process:
        process.stdout.readline()
        assert len(names(oled)) == 1
        process.kill()

    until(lambda: names(oled) == [])


def test_no_daemon_is_the_error_that_luma_scripts_expect(tmp_path):
    with pytest.raises(DeviceNotFoundError, match="not running"):
        Device(socket=tmp_path / "none.sock")
