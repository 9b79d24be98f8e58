"""CPU beside luma.oled, whole process against whole process, both on a rig."""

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
    rows = {}
    with Daemon(places, *ON_I2C, rig=rig) as daemon, luma("i2c", rig=Rig("ssd1306-128x64")) as peer:
        ways = {
            "luma.oled": (peer.process, peer.show),
            "oledd": (daemon.process, lambda frame: daemon.client.ask(draw(frame))),
            "oledd, client uses `wait`": (daemon.process, daemon.show),
        }
        for frames in workloads().values():
            frames = list(itertools.islice(itertools.cycle(frames), FRAMES + 1))
            # In turns, so that a slow moment of the machine falls on all alike.
            rounds = [[_milliseconds_a_frame(*way, frames) for way in ways.values()] for _ in range(ROUNDS)]
            for label, figures in zip(ways, zip(*rounds)):
                rows.setdefault(label, []).append(statistics.median(figures))
        counts = daemon.status()["frames"]
    means = {label: statistics.mean(row) for label, row in rows.items()}
    table(
        ["", *workloads(), "mean", "of luma.oled's"],
        [[label, *row, means[label], means[label] / means["luma.oled"]] for label, row in rows.items()])
    print(f"\noledd showed {counts['shown']} frames, and skipped {counts['coalesced']} for newer ones.")
