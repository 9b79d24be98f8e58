"""CPU beside luma.oled, whole process against whole process, both on a rig."""

import collections
import itertools
import statistics
import time

from ..rig.hardware.rig import Rig
from .harness import ON_I2C, Daemon, cpu_seconds, draw, luma, paced, table, workloads

FRAMES = 60
ROUNDS = 3


def _milliseconds_a_frame(process, show, frames):
    show(frames[0])
    before = cpu_seconds(process)
    for frame in paced(frames[1:], rate=60):
        show(frame)
    time.sleep(1 / 30)
    return (cpu_seconds(process) - before) * 1000 / (len(frames) - 1)


def cpu(places):
    """CPU milliseconds a frame at 60 frames a second, on a rig whose bus takes no time"""
    rig = Rig("ssd1306-128x64")
    sequences = {
        name: list(itertools.islice(itertools.cycle(frames), FRAMES + 1)) for name, frames in workloads().items()
    }
    figures = collections.defaultdict(list)
    with Daemon(places, *ON_I2C, rig=rig) as daemon, luma("i2c", rig=Rig("ssd1306-128x64")) as peer:
        ways = {
            "luma.oled": (peer.process, peer.show),
            "oledd": (daemon.process, lambda frame: daemon.client.ask(draw(frame))),
            "oledd, client uses `wait`": (daemon.process, daemon.show),
        }
        # The machine has slow spells of some seconds. So a workload's rounds are far apart, and the best one counts.
        for _ in range(ROUNDS):
            for name, frames in sequences.items():
                for label, way in ways.items():
                    figures[label, name].append(_milliseconds_a_frame(*way, frames))
        counts = daemon.status()["frames"]
    rows = {label: [min(figures[label, name]) for name in sequences] for label in ways}
    means = {label: statistics.mean(row) for label, row in rows.items()}
    table(
        ["", *sequences, "mean", "of luma.oled's"],
        [[label, *row, means[label], means[label] / means["luma.oled"]] for label, row in rows.items()])
    print(f"\noledd showed {counts['shown']} frames, and skipped {counts['coalesced']} for newer ones.")
