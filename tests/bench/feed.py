"""What `oledd-feed music` costs while nothing plays."""

import contextlib
import socket
import subprocess
import tempfile
import time
import wave
from pathlib import Path

from .harness import Daemon, request, resident_mib, table

# The runtime's pool threads leave 20 s after their last work, and a cancelled timeout of 30 s may still ring.
SETTLE_SECONDS = 60
SECONDS = 90

MPV = ["mpv", "--no-config", "--script=/usr/lib/mpv-mpris/mpris.so", "--ao=null", "--no-terminal"]
PAUSE_MPV = [
    "--print-reply", "--dest=org.mpris.MediaPlayer2.mpv",
    "/org/mpris/MediaPlayer2", "org.mpris.MediaPlayer2.Player.Pause",
]
MPD_CONF = """
music_directory "{0}"
bind_to_address "{0}/mpd"
zeroconf_enabled "no"
audio_output {{
    type "null"
    name "null"
}}
"""


def _start(stack, command, **options):
    process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
    stack.callback(process.terminate)
    return process


def _wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the feed or its player did not start")
        time.sleep(0.1)


def _mpc(folder, *arguments):
    return subprocess.run(["mpc", f"--host={folder}/mpd", *arguments], capture_output=True).returncode == 0


def _start_mpd(stack, folder):
    with wave.open(f"{folder}/song.wav", "wb") as song:
        song.setparams((1, 1, 8000, 0, "NONE", ""))
        song.writeframes(bytes(8000 * 600))
    Path(folder, "mpd.conf").write_text(MPD_CONF.format(folder))
    _start(stack, ["mpd", "--no-daemon", f"{folder}/mpd.conf"])
    _wait_until(lambda: _mpc(folder, "add", f"file://{folder}/song.wav"))


def _start_bus(stack, path):
    address = f"unix:path={path}"
    _start(stack, ["dbus-daemon", "--session", "--nofork", f"--address={address}"])
    _wait_until(Path(path).exists)
    return address


def _start_feed(stack, places, environment):
    """Each has a daemon of its own, which is also returned."""
    daemon = stack.enter_context(Daemon(places))
    feed = _start(stack, [places.programs / "oledd-feed", "--socket", daemon.path, "music"], env=environment)
    _wait_until(lambda: _values(daemon).get("music.state") == "stop")
    return feed, daemon


def _values(daemon):
    return {entry["name"]: entry["value"] for entry in daemon.client.ask(request("value.list"))["values"]}


def _wait_for_position(daemon, seconds):
    _wait_until(lambda: float(_values(daemon).get("music.position", 0)) >= seconds)


def _switches(process):
    """Context switches of either kind, by thread."""
    counts = {}
    for task in Path(f"/proc/{process.pid}/task").iterdir():
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            lines = (task / "status").read_text().splitlines()
            counts[task.name] = sum(int(line.split()[1]) for line in lines if "ctxt_switches" in line)
    return counts


def _wake_ups(processes):
    """Looks every second, since a thread takes its count with it when it ends."""
    first = [_switches(process) for process in processes]
    last = [dict(counts) for counts in first]
    for _ in range(SECONDS):
        time.sleep(1)
        for counts, process in zip(last, processes):
            counts.update(_switches(process))
    return [sum(after.values()) - sum(before.values()) for before, after in zip(first, last)]


def music(places):
    """The music feed, for ninety seconds in which nothing plays"""
    with contextlib.ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        Path(folder, "run/mpd").mkdir(parents=True)
        system, session = (_start_bus(stack, f"{folder}/{name}") for name in ("system", "session"))
        _start_mpd(stack, folder)
        closed = stack.enter_context(socket.socket())
        closed.bind(("127.0.0.1", 0))

        nothing = {"DBUS_SYSTEM_BUS_ADDRESS": system, "MPD_HOST": f"{folder}/run/mpd/socket"}
        cases = {
            "MPD, stopped after playing": {"MPD_HOST": f"{folder}/mpd"},
            "mpv, paused after playing": {"DBUS_SESSION_BUS_ADDRESS": session},
            "no MPD at a socket's path": {},
            "no MPD at a port": {"MPD_HOST": "127.0.0.1", "MPD_PORT": str(closed.getsockname()[1])},
        }
        feeds, daemons = zip(*(_start_feed(stack, places, nothing | case) for case in cases.values()))

        _mpc(folder, "play")
        _start(stack, [*MPV, f"{folder}/song.wav"], env={"DBUS_SESSION_BUS_ADDRESS": session, "HOME": folder})
        for daemon in daemons[:2]:
            _wait_for_position(daemon, 30)
        _mpc(folder, "stop")
        subprocess.run(["dbus-send", f"--bus={session}", *PAUSE_MPV], check=True, capture_output=True)

        time.sleep(SETTLE_SECONDS)
        rows = list(zip(cases, _wake_ups(feeds), map(resident_mib, feeds)))
    table(["", "wake-ups", "resident MiB"], rows)
