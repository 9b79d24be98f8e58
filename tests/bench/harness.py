"""Starts the daemon and its peers, and reads what the kernel knows about them."""

import base64
import contextlib
import gzip
import json
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
WITH_PAGES = f"daemon.layers-dir={HERE.parents[1] / 'daemon/Oledd.Daemon/Pages'}"
ON_I2C = ["panel.model=ssd1306-128x64", "panel.bus=i2c", "panel.device=/dev/i2c-1", "panel.clock=400kHz"]
ON_SPI = ["panel.model=ssd1306-128x64", "panel.bus=spi4", "panel.device=/dev/spidev0.0", "panel.dc-pin=GPIO24"]


@dataclass
class Places:
    programs: Path
    iot: Path


def workloads(height=64):
    """The frames of each workload, by its name. A file holds 128x64 `mono` frames end to end; this takes their top."""
    frames = {}
    for path in sorted(HERE.glob("workloads/*.mono.gz")):
        data = gzip.decompress(path.read_bytes())
        frames[path.name.removesuffix(".mono.gz")] = [data[at:at + 16 * height] for at in range(0, len(data), 1024)]
    return frames


def paced(items, rate):
    """Yields them on a fixed schedule, so many a second."""
    started = time.perf_counter()
    for count, item in enumerate(items):
        time.sleep(max(0, started + count / rate - time.perf_counter()))
        yield item


def request(method, **params):
    return json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).encode() + b"\n"


def draw(frame, name="bench", **params):
    return request("layer.draw", name=name, data=base64.b64encode(frame).decode(), **params)


class Connection:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        try:
            self.socket.connect(path)
        except OSError:
            self.socket.close()
            raise
        self.lines = self.socket.makefile("rb")

    def ask(self, line):
        self.socket.sendall(line)
        return self.result()

    def result(self):
        return json.loads(self.lines.readline())["result"]

    def close(self):
        self.lines.close()
        self.socket.close()


class Daemon:
    """Runs on a rig if given one, and otherwise on the virtual panel. It is lit once the constructor returns."""

    def __init__(self, places, *settings, rig=None):
        self._stack = contextlib.ExitStack()
        try:
            self._start(places, settings, rig)
        except BaseException:
            self._stack.close()
            raise

    def _start(self, places, settings, rig):
        folder = self._stack.enter_context(tempfile.TemporaryDirectory())
        self.path = f"{folder}/sock"
        bus = self._stack.enter_context(subprocess.Popen(
            ["dbus-daemon", "--session", "--nofork", "--print-address", f"--address=unix:path={folder}/bus"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True))
        self._stack.callback(bus.terminate)
        usual = [f"daemon.socket={self.path}", f"daemon.state-dir={folder}", f"daemon.layers-dir={folder}",
                 f"daemon.dbus={bus.stdout.readline().strip()}"]
        command = [places.programs / "oledd", "--config=/dev/null", *(f"--set={key}" for key in [*usual, *settings])]

        started = time.perf_counter()
        self.process = (rig.start if rig else subprocess.Popen)(command, stderr=subprocess.PIPE, text=True)
        self._stack.callback(self._stop)
        self.client = self._first_connection()
        self.status()
        self.start_seconds = time.perf_counter() - started
        self.client.ask(request("sync"))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._stack.close()

    def connect(self):
        return self._stack.enter_context(contextlib.closing(Connection(self.path)))

    def show(self, frame):
        self.client.ask(draw(frame, wait=True))

    def status(self, **params):
        return self.client.ask(request("status", **params))

    def _stop(self):
        self.process.terminate()
        _, log = self.process.communicate()
        if self.process.returncode != 0 or "error" in log:
            raise RuntimeError(f"oledd failed: {log}")

    def _first_connection(self):
        while self.process.poll() is None:
            with contextlib.suppress(FileNotFoundError, ConnectionRefusedError):
                return self.connect()
            time.sleep(0.0005)
        raise RuntimeError("oledd did not start")


class Peer:
    """A program that shows one frame for each line that it is sent, and answers when it has."""

    def __init__(self, command, rig=None):
        self.process = (rig.start if rig else subprocess.Popen)(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.process.stdout.readline()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def show(self, frame):
        self.process.stdin.write(base64.b64encode(frame) + b"\n")
        self.process.stdin.flush()
        return float(self.process.stdout.readline())


def luma(bus, height=64, rig=None):
    return Peer(["/usr/bin/python3", HERE / "luma_peer.py", bus, str(height)], rig)


def cpu_seconds(process):
    # The kernel's clock for another process: unlike /proc/PID/stat it has nanoseconds, and counts ended threads.
    return time.clock_gettime(~process.pid << 3 | 2)


def _status(path, key):
    return next(int(line.split()[1]) for line in Path(path).read_text().splitlines() if line.startswith(key))


def resident_mib(process, peak=False):
    return _status(f"/proc/{process.pid}/status", "VmHWM" if peak else "VmRSS") / 1024


def wake_ups(process):
    tasks = Path(f"/proc/{process.pid}/task").iterdir()
    return {
        f"{(task / 'comm').read_text().strip()} ({task.name})": _status(task / "status", "voluntary_ctxt_switches")
        for task in tasks
    }


def percentile(samples, share):
    return sorted(samples)[round(share * len(samples)) - 1]


def table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row) + " |")
