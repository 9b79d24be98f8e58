"""Measures the published programs beside their peers, and prints the figures of docs/performance.md."""

import argparse
import contextlib
import io
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from . import bus, cpu, fairness, feed, grey, neighbours, playing, process, scale
from .harness import Places

# Those that a little load does not disturb come first, because the feed's measure runs beside them.
MEASURES = {
    "bus-time": bus.bus_time,
    "bus-time-32": bus.bus_time_32,
    "memory": process.memory,
    "neighbours": neighbours.neighbours,
    "playing": playing.playing,
    "rate": bus.frame_rate,
    "first-byte": bus.first_byte,
    "cpu": cpu.cpu,
    "grey": grey.grey,
    "idle": process.idle,
    "start": process.start,
    "scale": scale.scale,
    "fair-drawing": fairness.drawing,
    "fair-pools": fairness.pools,
    "fair-requests": fairness.requests,
    "feed": feed.music,
}


def report(name, places):
    with contextlib.redirect_stdout(io.StringIO()) as figures:
        MEASURES[name](places)
    return f"\n## {MEASURES[name].__doc__}\n\n{figures.getvalue()}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=Path, required=True, help="the folder with oledd and oledctl")
    parser.add_argument("--iot", type=Path, required=True, help="Oledd.Benchmarks.dll, which drives the Iot peer")
    parser.add_argument("only", nargs="*", help=f"any of: {', '.join(MEASURES)}")
    options = parser.parse_args()
    if unknown := set(options.only) - set(MEASURES):
        parser.error(f"there is no measure {unknown.pop()}; there are: {', '.join(MEASURES)}")

    places = Places(options.programs.resolve(), options.iot.resolve())
    names = options.only or MEASURES
    with ProcessPoolExecutor(max_workers=1) as pool:
        # The feed's measure sleeps for three minutes, so it runs beside the others.
        early = {name: pool.submit(report, name, places) for name in names if name == "feed"}
        for name in names:
            print(early[name].result() if name in early else report(name, places), end="", flush=True)


if __name__ == "__main__":
    main()
