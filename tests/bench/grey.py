"""Bus time and CPU on the grey chips, with the workloads stretched to their glass."""

import itertools
import statistics

from ..rig.hardware.rig import Rig
from .bus import FRAMES_ONLY
from .harness import HERE, ON_I2C, ON_SPI, Daemon, Peer, cpu_seconds, draw, table, workloads

FRAMES = 31

# Each model's glass, as multiples of the workloads' 128x64.
STRETCH = {"ssd1322-256x64": (2, 1), "ssd1327-128x128": (1, 2)}
WIRINGS = {"i2c": ON_I2C, "spi4": [*ON_SPI, "panel.clock=4MHz"], "virtual": []}


def _stretched(frame, across, down):
    """A byte a pixel, 0 or 15."""
    dots = "".join(f"{byte:08b}" for byte in frame).translate({ord("0"): "\0" * across, ord("1"): "\17" * across})
    width = 128 * across
    return b"".join(dots[at:at + width].encode() * down for at in range(0, len(dots), width))


def _workloads(model):
    return [[_stretched(frame, *STRETCH[model]) for frame in frames[:FRAMES]] for frames in workloads().values()]


def _measure(rig, show, frames):
    """Milliseconds a frame, of the CPU and on a rig also of the bus. `show` returns the CPU seconds that it took."""
    show(frames[0])
    before = rig and rig.bus_seconds()
    seconds = {"CPU": sum(show(frame) for frame in frames[1:])}
    if rig:
        seconds["bus"] = rig.bus_seconds() - before
        if rig.panel.picture() != frames[-1]:
            raise RuntimeError("the glass is wrong")
    return {what: total * 1000 / (len(frames) - 1) for what, total in seconds.items()}


def _rig(model, bus):
    return None if bus == "virtual" else Rig(model, bus)


def _luma(model, bus):
    rig = _rig(model, bus)
    with Peer(["/usr/bin/python3", HERE / "luma_grey_peer.py", model.split("-")[0], bus], rig) as peer:
        return [_measure(rig, peer.show, frames) for frames in _workloads(model)]


def _oledd(places, model, bus):
    rig = _rig(model, bus)
    with Daemon(places, *WIRINGS[bus], *FRAMES_ONLY, f"panel.model={model}", rig=rig) as daemon:
        def show(levels):
            request = draw(bytes.fromhex(levels.hex()[1::2]), format="gray4", wait=True)
            before = cpu_seconds(daemon.process)
            daemon.client.ask(request)
            return cpu_seconds(daemon.process) - before

        return [_measure(rig, show, frames) for frames in _workloads(model)]


def grey(places):
    """Milliseconds a grey frame: of 400 kHz I2C or 4 MHz SPI, and of CPU in luma.oled's `display` or all of oledd"""
    rows = []
    for model, bus in [("ssd1327-128x128", "i2c"), *itertools.product(STRETCH, ["spi4", "virtual"])]:
        peers = {"luma.oled": _luma(model, bus), "oledd": _oledd(places, model, bus)}
        for what in peers["oledd"][0]:
            for name, results in peers.items():
                row = [result[what] for result in results]
                means = statistics.mean(row), statistics.geometric_mean(row)
                rows.append([f"{model}, {bus}, {what}: {name}", *row, *means])
    table(["", *workloads(), "mean", "geometric mean"], rows)
