"""Follows docs/guide.md as a reader would, with the real programs and a virtual panel.

Each chapter's commands, files and pictures are taken from the Markdown, in order, and none may be left over. A folder
stands for the root of the reader's machine. What buttons do needs GPIO, and is tested in tests/rig.

With GUIDE_PICTURES set to a folder, the panel's pictures are saved there instead of compared: see tools/screenshots.py.
"""

import configparser
import os
import re
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path

import pytest
from PIL import Image

import oledd
from rig import OLEDCTL, OLEDD, ROOT, glass, names, until

GUIDE = (ROOT / "docs/guide.md").read_text()
CHAPTERS = dict(chapter.split("\n", 1) for chapter in GUIDE.split("\n## ")[1:])
[VERSION] = re.findall("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())
FEED = ROOT / "artifacts/bin/oledd-feed/debug/oledd-feed"
CONFIGURATION = "/etc/oledd/oledd.conf"

# The only commands that are not run. They need a board, or would change this machine.
NOT_RUN = {
    "sudo raspi-config nonint do_i2c 0",
    "make deb",
    f"sudo apt install ./oledd_{VERSION}_arm64.deb",
    "sudo oledd --setup",
    "sudo systemctl enable --now oledd-feed-music",
    "sudo systemctl enable --now oledd-feed-sensors",
    "sudo systemctl restart stats.service",
    'sudo usermod -aG oledd "$USER"',
    "sudo systemctl restart oledd",
    "sudo journalctl -u oledd",
}

# Commands that run until the reader interrupts them.
ENDLESS = ("make run", "oledctl watch", "oledctl run", "oledctl events")

# Pictures of live values, which tools/screenshots.py draws on an imitated machine.
IMITATED = {"pages", "music", "guide/chosen", "guide/heat", "guide/tank-sizes"}

# The programs that stand between the guide's commands and the Debug build. "make run" skips the building.
STAND_INS = {
    "sudo": 'case $1 in oledctl | cp) exec "$@" ;; *) echo "sudo $1 must be in NOT_RUN" >&2; exit 1 ;; esac',
    "make": '[ "$1" = run ] && exec tools/run.sh --set panel.shift-every=never ${2#ARGS=}',
    "oledd": f'exec {OLEDD} --config "$HOME{CONFIGURATION}" --set "daemon.layers-dir=$HOME/etc/oledd/layers.d" "$@"',
    "oledd-feed": f'exec {FEED} "$@" --config "$HOME/etc/oledd/sensors.conf"',
    "oledctl": f'exec {OLEDCTL} "$@"',
    "python3": f'exec {sys.executable} -B "$@"',
}


@dataclass
class Step:
    kind: str  # a code block's language, or "picture"
    text: str


def steps_of(chapter):
    found = re.findall(r"^```(\w*)\n(.*?)^```|^!\[[^]]*\]\(images/(\S+)\.png\)", chapter, re.MULTILINE | re.DOTALL)
    return [Step("picture", picture) if picture else Step(kind, text) for kind, text, picture in found]


def glass_in(picture):
    """The panel's pixels in a picture that tools/screenshots.py has enlarged and framed."""
    bezel = 12
    with Image.open(ROOT / f"docs/images/{picture}.png") as framed:
        inside = framed.convert("L").crop((bezel, bezel, framed.width - bezel, framed.height - bezel))
    return inside.resize((128, 64), Image.NEAREST).point(lambda level: 255 * (level > 0), "1")


class Reader:
    """Somebody who has the package installed, and the source in their home folder."""

    def __init__(self, home):
        self.home = home
        self.socket = home / "oledd.sock"
        self.oled = None
        self.steps = []
        self.processes = []
        self.environment = {
            **os.environ, "HOME": str(home), "OLEDD_SOCKET": str(self.socket),
            "PATH": f"{home}/usr/bin:{os.environ['PATH']}",
        }
        for folder in "etc/oledd/layers.d", "usr/bin", "usr/share/oledd", "artifacts":
            (home / folder).mkdir(parents=True)
        for name, script in STAND_INS.items():
            self.write(f"/usr/bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
        links = {
            "usr/share/oledd/pages": ROOT / "daemon/Oledd.Daemon/Pages",
            "artifacts/oledd": OLEDD,
            "artifacts/oledctl": OLEDCTL,
            **{folder: ROOT / folder for folder in ("clients", "daemon", "tools")},
        }
        for link, target in links.items():
            (home / link).symlink_to(target)
        self.reset_configuration()

    def moved(self, text):
        return re.sub(r"(?<![\w/])/(etc|usr|opt|dev)/", rf"{self.home}/\1/", text)

    def write(self, name, text):
        path = self.home / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def reset_configuration(self):
        shutil.copy(ROOT / "systemd/oledd.conf", self.moved(CONFIGURATION))

    def start_service(self, hour=12):
        """Starts the daemon at that hour of its day. The picture holds still, and pages turn only when told to."""
        self.stop_all()
        self.environment["TZ"] = f"Etc/GMT{(datetime.now(timezone.utc).hour - hour + 12) % 24 - 12:+}"
        self.start(
            'exec oledd --set "daemon.socket=$OLEDD_SOCKET" --set daemon.dbus=none --set "daemon.state-dir=$HOME" '
            "--set panel.shift-every=never --set panel.page-dwell=never"
        )
        self.connect()

    def connect(self):
        self.oled = oledd.Client(self.socket, wait_for_daemon=True)
        until(lambda: self.state() in ("on", "asleep", "absent"))

    def start(self, script):
        with (self.home / "output").open("w") as output:
            self.processes.append(subprocess.Popen(
                ["bash", "-c", self.moved(script)], cwd=self.home, env=self.environment, stdin=subprocess.DEVNULL,
                stdout=output, start_new_session=True,
            ))

    def interrupt(self):
        process = self.processes.pop()
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()

    def stop_all(self):
        if self.oled:
            self.oled.close()
        while self.processes:
            self.interrupt()
        until(lambda: self.run("oledctl status", check=False).startswith("oledctl: oledd is not running"))

    def run(self, script, check=True):
        result = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", self.moved(script)], cwd=self.home, env=self.environment, text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=120,
        )
        assert not check or (result.returncode == 0 and "oledctl:" not in result.stdout), result.stdout
        return result.stdout.replace(str(self.home), "")

    def open(self, chapter):
        self.steps = steps_of(CHAPTERS[chapter])

    def read_up_to(self, marker):
        """Takes the steps before the one with the marker, and returns that one for the caller to take."""
        while marker not in (step := self.steps.pop(0)).text:
            self.take(step)
        return step

    def follow(self, marker):
        """Takes the steps up to and including the one with the marker, and returns what that printed."""
        return self.take(self.read_up_to(marker))

    def finish(self):
        while self.steps:
            self.take(self.steps.pop(0))

    def take(self, step):
        if step.kind == "picture":
            return self.look(step.text)
        if step.kind == "console":
            return self.converse(step.text)
        if step.text.startswith(f"# In {CONFIGURATION}\n"):
            return self.add_keys(step.text)
        if title := re.match(r"(?:#|//) (\S+)\n", step.text):
            return self.write(title[1], self.moved(step.text))

        assert step.kind == "sh", f"what is a reader to do with this?\n{step.text}"
        if step.text.startswith(ENDLESS):
            return self.start(step.text)
        if not NOT_RUN.issuperset(step.text.splitlines()):
            return self.run(step.text)

    def add_keys(self, snippet):
        keys = configparser.ConfigParser()
        keys.read(self.moved(CONFIGURATION))
        keys.read_string(self.moved(snippet))
        with open(self.moved(CONFIGURATION), "w") as file:
            keys.write(file)
        return self.run("oledd --check")

    def converse(self, transcript):
        """Each command must print the lines below it, in which three dots stand for anything."""
        for exchange in re.split(r"^\$ ", transcript, flags=re.MULTILINE)[1:]:
            command, expected = exchange.split("\n", 1)
            pattern = ".*".join(re.escape(part) for part in re.split(r"\.\.\.\n", expected))
            printed = self.run(command, check=False)
            assert re.fullmatch(pattern, printed, re.DOTALL), printed

    def look(self, picture):
        if picture in IMITATED:
            return
        if folder := os.environ.get("GUIDE_PICTURES"):
            until(lambda: glass(self.oled).getbbox())
            glass(self.oled).convert("L").save(Path(folder, f"{Path(picture).name}.pgm"))
        else:
            until(lambda: glass(self.oled).tobytes() == glass_in(picture).tobytes())

    def state(self):
        return self.oled.status()["state"]

    def page(self):
        return self.oled.status().get("page")

    def values(self):
        return {value["name"]: value["value"] for value in self.oled.values()}

    def picture_of(self, **text):
        self.oled.set_layer("probe", items=[{"type": "text", **text}], wait=True)
        picture = glass(self.oled).tobytes()
        self.oled.remove_layer("probe")
        return picture


@pytest.fixture
def reader(tmp_path):
    reader = Reader(tmp_path)
    yield reader
    reader.stop_all()
    assert reader.steps == [], "the test has left part of the chapter out"


def test_each_chapter_has_a_test():
    assert {f"test_{title.lower().replace(' ', '_')}" for title in CHAPTERS} <= set(globals())


def test_what_is_not_run_is_in_the_guide():
    assert NOT_RUN <= set(GUIDE.splitlines())


def test_try_it(reader):
    reader.open("Try it")
    reader.follow("make run")
    reader.connect()
    assert {"status", "clock"} <= set(reader.oled.pages()["pages"])
    until(lambda: "▀" in (reader.home / "output").read_text())
    stock = names(reader.oled)

    reader.follow("guide/banner")
    assert names(reader.oled) == [*stock, f"oledctl-{os.getuid()}", "banner"]

    reader.follow("oledctl clear")
    assert names(reader.oled) == stock

    assert re.search(r"^cpu +\d+$", reader.follow("oledctl values --all"), re.MULTILINE)

    reader.stop_all()
    reader.follow("make run ARGS")
    reader.connect()
    assert (reader.oled.status()["width"], reader.oled.status()["depth"]) == (256, 4)


def test_install_it(reader):
    reader.start_service()
    assert reader.oled.status()["bus"] == "virtual"

    reader.open("Install it")
    assert "ssd1306-128x64 on i2c at /dev/i2c-1, address 0x3c" in reader.follow("bus = i2c")

    reader.follow("guide/test-card")
    [card] = reader.oled.layers()
    assert 0 < card["ttl"] <= 60

    reader.follow("oledctl watch")
    until(lambda: "▀" in (reader.home / "output").read_text())


def test_choose_the_pages(reader):
    stock = [path.stem.split("-")[1] for path in sorted((reader.home / "usr/share/oledd/pages").glob("*.json"))]
    assert re.findall(r"^\| `(\w+)` \|", CHAPTERS["Choose the pages"], re.MULTILINE) == stock

    reader.start_service()
    reader.open("Choose the pages")
    reader.follow("temperature-unit")
    reader.follow("oledctl reload")
    reader.oled.set_value("outside", 20)
    assert reader.picture_of(template="{outside:degrees} {time:period}") == reader.picture_of(text="68°F PM")

    reader.finish()
    assert reader.state() == "on"
    reader.start_service(hour=3)
    assert reader.state() == "asleep"


def test_make_a_page(reader):
    reader.add_keys("[panel]\npages = clock status")
    reader.start_service()
    reader.open("Make a page")
    reader.follow("guide/tank-title")
    assert reader.oled.pages()["pages"] == ["clock", "status", "tank"]

    reader.follow("oledctl page heat")
    assert reader.page() == "heat"

    reader.finish()
    [clock] = [layer for layer in reader.oled.layers() if layer["page"] == "clock"]
    assert clock["file"] == reader.moved("/etc/oledd/layers.d/36-clock.json")


def test_feed_it(reader):
    reader.take([step for step in steps_of(CHAPTERS["Make a page"]) if '"page": "tank"' in step.text][-1])
    reader.start_service()
    reader.open("Feed it")
    reader.follow("--ttl 5min")
    assert 0 < reader.oled.values()[0]["ttl"] <= 300

    reader.follow("--prefix garden")
    assert reader.values() == {"water": "37", "pump": "running", "garden.temperature": "8.5", "garden.wind.speed": "12"}

    reader.follow("python3 level.py")
    assert reader.values()["water"] == "52"

    reader.oled.sleep(wait=True)
    reader.follow("oledctl set water 6")
    until(lambda: (reader.state(), reader.page()) == ("on", "low"))

    assert reader.follow("Doorbell"), "it prints the notification's id"
    until(lambda: reader.oled.notifications() == [])

    reader.follow("guide/notification")
    assert [(one["id"], one["progress"]) for one in reader.oled.notifications()] == [("backup", 40)]

    reader.follow("oledctl dismiss")
    assert reader.oled.notifications() == []

    assert re.search("room.*bme280", reader.follow("oledd-feed sensors --check"))
    reader.finish()


def test_keep_an_old_script(reader):
    reader.add_keys("[panel]\npages = clock")
    reader.start_service()
    reader.open("Keep an old script")
    reader.follow("oledctl run")
    until(lambda: reader.oled.pages()["pages"] == ["clock", "stats"])

    reader.follow("guide/old-script")
    reader.interrupt()
    until(lambda: reader.oled.pages()["pages"] == ["clock"])

    override = reader.follow("ExecStart=").read_text()
    unit = reader.write("/etc/systemd/system/stats.service", "[Service]\nExecStart=/bin/false\n")
    verdict = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert verdict.returncode == 0 and "stats.service" not in verdict.stderr, verdict.stderr

    reader.write("/opt/stats.py", (reader.home / "stats.py").read_text())
    reader.start(re.findall("^ExecStart=(.+)", override, re.MULTILINE)[0])
    until(lambda: "stats" in reader.oled.pages()["pages"])
    reader.finish()


def test_add_a_button(reader):
    reader.start_service()
    reader.open("Add a button")
    loop = reader.read_up_to("oledctl events")

    # A virtual panel has no buttons. Turning to a page called "side" prints a line of the same shape.
    assert "button.held" in reader.run("oledctl events --help")
    reader.start(loop.text.replace("button.held", "page.changed"))
    for page in "front", "side":
        reader.oled.set_layer(page, page=page)

    def turns_and_notifies():
        reader.oled.next_page(wait=True)
        return reader.oled.notifications()

    until(turns_and_notifies)
    assert reader.oled.notifications()[0]["text"] == "You held the side button"
    reader.finish()


def test_when_it_stays_dark(reader):
    def restart_with(chapter, marker, hour=12):
        reader.reset_configuration()
        [snippet] = [step for step in steps_of(CHAPTERS[chapter]) if marker in step.text]
        reader.take(snippet)
        reader.start_service(hour)

    reader.start_service()
    reader.open("When it stays dark")
    reader.follow("State:       on")

    restart_with("Choose the pages", "night-hours", hour=3)
    reader.follow("oledctl wake")
    until(lambda: reader.state() == "on")

    restart_with("Install it", "bus = i2c")
    reader.follow("absent")

    restart_with("Choose the pages", "page-dwell")
    assert "▀" in reader.follow("oledctl screenshot")
    reader.finish()
