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
    deadline = time.monotonic() + 60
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


def _start_feed(stack, places, folder, mpd):
    """Each has a daemon of its own, which is also returned."""
    daemon = stack.enter_context(Daemon(places))
    environment = {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={folder}/bus", **mpd}
    feed = _start(stack, [places.programs / "oledd-feed", "--socket", daemon.path, "music"], env=environment)
    _wait_until(lambda: _values(daemon).get("music.state") == "stop")
    return feed, daemon


def _values(daemon):
    return {entry["name"]: entry["value"] for entry in daemon.client.ask(request("value.list"))["values"]}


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
        _start(stack, ["dbus-daemon", "--session", "--nofork", f"--address=unix:path={folder}/bus"])
        _start_mpd(stack, folder)
        closed = stack.enter_context(socket.socket())
        closed.bind(("127.0.0.1", 0))

        feed, daemon = _start_feed(stack, places, folder, {"MPD_HOST": f"{folder}/mpd"})
        absent = {
            "no MPD at a socket's path": {"MPD_HOST": f"{folder}/run/mpd/socket"},
            "no MPD at a port": {"MPD_HOST": "127.0.0.1", "MPD_PORT": str(closed.getsockname()[1])},
        }
        feeds = {"MPD, stopped after playing": feed}
        feeds |= {label: _start_feed(stack, places, folder, mpd)[0] for label, mpd in absent.items()}

        _mpc(folder, "play")
        _wait_until(lambda: float(_values(daemon).get("music.position", 0)) >= 30)
        _mpc(folder, "stop")
        time.sleep(SETTLE_SECONDS)
        counts = _wake_ups(list(feeds.values()))
        rows = [[label, count, resident_mib(process)] for (label, process), count in zip(feeds.items(), counts)]
    table(["", "wake-ups", "resident MiB"], rows)
