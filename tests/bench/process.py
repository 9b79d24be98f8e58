"""What the daemon costs its machine, measured on the virtual panel, whose emulator is included in the figures."""

import itertools
import json
import shlex
import subprocess
import tempfile
import time

from .harness import (
    WITH_PAGES, Daemon, cpu_seconds, draw, luma, percentile, request, resident_mib, table, wake_ups, workloads,
)

# The runtime's pool threads leave 20 s after the last request.
SETTLE_SECONDS = 25


def memory(places):
    """Resident MiB"""
    frames = workloads()["video"]
    with luma("none") as peer:
        for frame in frames:
            peer.show(frame)
        rows = [["luma.oled", resident_mib(peer.process)]]
    lines = itertools.cycle([draw(frame, wait=True) for frame in frames])
    with Daemon(places, WITH_PAGES, "panel.max-fps=1000") as daemon:
        shown = 0
        for goal in (10_000, 25_000, 50_000):
            for shown in range(shown + 1, goal + 1):
                daemon.client.ask(next(lines))
            rows.append([f"oledd after {goal:,} streamed frames", resident_mib(daemon.process)])
        rows.append(["oledd at its peak", resident_mib(daemon.process, peak=True)])
    table(["", "MiB"], rows)


def idle(places):
    """Ninety seconds with no requests"""
    seconds = 90
    still = request("layer.set", name="still", items=[{"type": "text", "text": "Still"}])
    rows = []
    # One at a time, because daemons wake on the same ticks of the clock and would disturb each other.
    for label, line in {"stock pages": request("sync"), "a still picture": still}.items():
        with Daemon(places, WITH_PAGES) as daemon:
            daemon.client.ask(line)
            time.sleep(SETTLE_SECONDS)
            process = daemon.process
            before, earlier = cpu_seconds(process), wake_ups(process)
            time.sleep(seconds)
            used = cpu_seconds(process) - before
            woken = {thread: count - earlier.get(thread, 0) for thread, count in wake_ups(process).items()}
            threads = ", ".join(f"{thread}: {count}" for thread, count in woken.items() if count)
            rows.append([label, f"{used / seconds:.3%}", resident_mib(process), threads])
    table(["", "of a core", "resident MiB", "wake-ups by thread"], rows)


def _milliseconds_to_run(command):
    with tempfile.NamedTemporaryFile() as report:
        options = ["--shell=none", "--warmup=5", "--runs=300", f"--export-json={report.name}"]
        subprocess.run(["hyperfine", *options, command], check=True, capture_output=True)
        return [seconds * 1000 for seconds in json.load(report)["results"][0]["times"]]


def start(places):
    """Milliseconds to start"""
    starts = []
    for _ in range(30):
        with Daemon(places, WITH_PAGES) as daemon:
            starts.append(daemon.start_seconds * 1000)
    rows = [["oledd, until it answers", starts]]
    with Daemon(places, WITH_PAGES) as daemon:
        call = shlex.join([str(places.programs / "oledctl"), "--socket", daemon.path, "text", "Hello"])
        rows += [["`oledctl text`", _milliseconds_to_run(call)], ["`true`, for scale", _milliseconds_to_run("true")]]
    rows = [[label, percentile(times, 0.5), percentile(times, 0.95)] for label, times in rows]
    table(["", "median", "95th percentile"], rows)
