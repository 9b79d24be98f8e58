"""The manual's feeds, run as it has them against the real programs. Only paths and the broker's port differ."""

import contextlib
import math
import os
import re
import shlex
import signal
import socket
import struct
import subprocess
import wave
from pathlib import Path

import pytest

import oledd
from rig import OLEDCTL, ROOT, Daemon, until

BLOCKS = re.findall(r"^```\w*\n(.*?)^```", (ROOT / "docs/feeds.md").read_text(), re.MULTILINE | re.DOTALL)


def example(marker, replacing=None):
    [block] = [block for block in BLOCKS if marker in block]
    for old, new in (replacing or {}).items():
        assert old in block
        block = block.replace(old, str(new))
    return block


def environment(daemon):
    path = f"{OLEDCTL.parent}:{os.environ['PATH']}:/usr/sbin"
    return {**os.environ, "PATH": path, "OLEDD_SOCKET": str(daemon.socket), "HOME": str(daemon.folder)}


@contextlib.contextmanager
def running(daemon, line):
    """Runs a shell's line for the length of the block, and yields the file of its messages."""
    errors = daemon.folder / f"{line.split()[0]}.log"
    with errors.open("w") as log:
        shell = subprocess.Popen(
            line, shell=True, cwd=daemon.folder, env=environment(daemon), stdin=subprocess.DEVNULL, stderr=log,
            start_new_session=True,
        )
    try:
        yield errors
    finally:
        os.killpg(shell.pid, signal.SIGKILL)
        shell.wait()


def answers(family, address):
    with socket.socket(family) as probe:
        return probe.connect_ex(address) == 0


def published(oled):
    return {value["name"]: value.get("numbers") or value["value"] for value in oled.values()}


@pytest.fixture
def oled(daemon):
    with oledd.Client(daemon.socket) as client:
        yield client


@pytest.fixture
def broker(daemon):
    """The options that lead a client to a broker of the test's own."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (daemon.folder / "mosquitto.conf").write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n")
    with running(daemon, "mosquitto -c mosquitto.conf"):
        until(lambda: answers(socket.AF_INET, ("127.0.0.1", port)))
        yield f"-h 127.0.0.1 -p {port}"


def send(broker, topic, payload):
    subprocess.run(["mosquitto_pub", *broker.split(), "-r", "-q", "1", "-t", topic, "-m", payload], check=True)


def test_a_plain_topic(daemon, oled, broker):
    with running(daemon, example("home/tank/level", {"-h localhost": broker})) as errors:
        for level in "41.5", "40":
            send(broker, "home/tank/level", level)
            until(lambda: published(oled) == {"water": level})

    assert errors.read_text() == ""


def test_a_devices_json(daemon, oled, broker):
    with running(daemon, example("zigbee2mqtt/kitchen", {"-h localhost": broker})) as errors:
        send(broker, "zigbee2mqtt/kitchen", '{"temperature":21.5,"contact":true,"update":{"state":"idle"}}')
        expected = {"kitchen.temperature": "21.5", "kitchen.contact": "1", "kitchen.update.state": "idle"}
        until(lambda: published(oled) == expected)

        send(broker, "zigbee2mqtt/kitchen", "offline")
        send(broker, "zigbee2mqtt/kitchen", '{"temperature":22,"contact":null,"update":{"state":null}}')
        until(lambda: published(oled) == {"kitchen.temperature": "22"})

    assert 3000 < oled.values()[0]["ttl"] <= 3600
    assert errors.read_text() == "oledctl: line 2: neither NAME=VALUE nor JSON: 'offline'\n"


@pytest.mark.parametrize("format, device", [("-v", "my_plug"), (r"-F '%t\t%p'", "my plug")])
def test_many_topics(daemon, oled, broker, format, device):
    with running(daemon, example("tele/+/SENSOR", {"-h localhost": broker, "-v": format})) as errors:
        send(broker, f"tele/{device}/LWT", "Online")
        send(broker, f"tele/{device}/SENSOR", '{"ENERGY":{"Power":12,"Current":[0.1,0.2]}}')
        until(lambda: published(oled) == {
            "tele.my_plug.LWT": "Online",
            "tele.my_plug.SENSOR.ENERGY.Power": "12",
            "tele.my_plug.SENSOR.ENERGY.Current": [0.1, 0.2],
        })

    assert errors.read_text() == ""


def test_status_shows_where_a_fed_value_puts_the_brightness_curve(tmp_path):
    with Daemon(tmp_path, "panel.brightness=80", "panel.brightness-follows=light") as daemon:
        def run(line):
            return subprocess.check_output(line, shell=True, env=environment(daemon), text=True)

        run("echo light=55 | oledctl set -")

        until(lambda: "80%, curve at 40%\n" in run("oledctl status"))


def write_tone(path, hertz):
    second = b"".join(struct.pack("<h", int(20000 * math.sin(math.tau * hertz * n / 8000))) for n in range(8000))
    with wave.open(str(path), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(second * 120)


def test_a_spectrum_from_mpd_through_cava(daemon, oled):
    folder = daemon.folder
    fifo = {"/run/mpd/cava.fifo": folder / "cava.fifo"}
    write_tone(folder / "tone.wav", hertz=200)
    (folder / "mpd.conf").write_text(f'bind_to_address "{folder}/mpd.sock"\n' + example("audio_output", fifo))
    (folder / "cava.conf").write_text(example("ascii_max_range", fifo))

    def mpc(*words):
        subprocess.run(["mpc", "--quiet", "--host", folder / "mpd.sock", *words], check=True)

    def shows_the_tone():
        bars = published(oled).get("music.spectrum", [])
        assert len(bars) in (0, 16) and all(0 <= bar <= 100 for bar in bars)
        return bars and max(bars[:8]) > 50 > max(bars[8:])

    with running(daemon, "mpd --no-daemon mpd.conf"):
        until(lambda: answers(socket.AF_UNIX, str(folder / "mpd.sock")))
        mpc("add", f"file://{folder}/tone.wav")
        mpc("play")
        with running(daemon, example("cava -p")) as errors:
            until(shows_the_tone)
            mpc("pause")
            until(lambda: published(oled) == {"music.spectrum": [0] * 16})

    until(lambda: published(oled) == {})
    assert "oledctl" not in errors.read_text()


def test_a_command_on_a_timer(daemon, oled):
    units = []
    for marker in "[Service]", "[Timer]":
        unit = example(marker)
        units.append(daemon.folder / Path(unit.splitlines()[0]).name)
        units[-1].write_text(unit)
    verdict = subprocess.run(["systemd-analyze", "verify", *units], capture_output=True, text=True)
    [command] = re.findall("^ExecStart=(.*)", example("[Service]"), re.MULTILINE)

    # With none of these, systemd splits the line as a shell does.
    assert not set(command) & set("$%\\")
    subprocess.run(shlex.split(command), env=environment(daemon), check=True)

    assert verdict.returncode == 0 and "oled-users" not in verdict.stderr, verdict.stderr
    [value] = oled.values()
    assert (value["name"], value["value"].isdigit()) == ("users", True)
    assert 120 < value["ttl"] <= 180
