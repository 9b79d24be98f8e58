"""The real daemon and oledctl, from the Debug build."""

import subprocess
import time
from pathlib import Path

from PIL import Image

import oledd

ROOT = Path(__file__).resolve().parents[2]
OLEDD = ROOT / "artifacts/bin/Oledd.Daemon/debug/oledd"
OLEDCTL = ROOT / "artifacts/bin/oledctl/debug/oledctl"


class Daemon:
    def __init__(self, folder, *settings):
        self.settings = settings
        self.folder = folder
        self.socket = folder / "oledd.sock"
        (folder / "layers.d").mkdir()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *details):
        self.kill()

    def start(self):
        settings = [
            f"daemon.socket={self.socket}", "daemon.dbus=none", f"daemon.state-dir={self.folder}",
            f"daemon.layers-dir={self.folder / 'layers.d'}", "panel.shift-every=never", *self.settings,
        ]
        self.process = subprocess.Popen([OLEDD, "--config", "/dev/null", *(w for s in settings for w in ("--set", s))])
        with oledd.Client(self.socket, wait_for_daemon=True) as client:
            until(lambda: client.status()["state"] == "on")

    def kill(self):
        self.process.kill()
        self.process.wait()


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.02)


def glass(client):
    shot = client.screenshot()
    return Image.frombytes("1", (shot["width"], shot["height"]), shot["data"])


def rows(image, width=None, height=None):
    """The top left of a picture, as rows of '#' and '.'."""
    xs, ys = range(width or image.width), range(height or image.height)
    return ["".join("#" if image.getpixel((x, y)) else "." for x in xs) for y in ys]


def names(client):
    return [layer["name"] for layer in client.layers()]
