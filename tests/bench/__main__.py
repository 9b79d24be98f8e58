"""Measures the published programs beside their peers, and prints the figures of docs/performance.md."""

import argparse
from pathlib import Path

from . import bus, cpu, fairness, feed, grey, neighbours, playing, process, scale
from .harness import Places

MEASURES = {
    "bus-time": bus.bus_time,
    "bus-time-32": bus.bus_time_32,
    "neighbours": neighbours.neighbours,
    "rate": bus.frame_rate,
    "first-byte": bus.first_byte,
    "cpu": cpu.cpu,
    "playing": playing.playing,
    "grey": grey.grey,
    "memory": process.memory,
    "idle": process.idle,
    "feed": feed.music,
    "start": process.start,
    "scale": scale.scale,
    "fair-drawing": fairness.drawing,
    "fair-requests": fairness.requests,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=Path, required=True, help="the folder with oledd and oledctl")
    parser.add_argument("--iot", type=Path, required=True, help="Oledd.Benchmarks.dll, which drives the Iot peer")
    parser.add_argument("only", nargs="*", help=f"any of: {', '.join(MEASURES)}")
    options = parser.parse_args()
    if unknown := set(options.only) - set(MEASURES):
        parser.error(f"there is no measure {unknown.pop()}; there are: {', '.join(MEASURES)}")

    places = Places(options.programs.resolve(), options.iot.resolve())
    for name in options.only or MEASURES:
        print(f"\n## {MEASURES[name].__doc__}\n", flush=True)
        MEASURES[name](places)


main()
