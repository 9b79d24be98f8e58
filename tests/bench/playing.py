"""The stock now-playing page with a spectrum, on a rig whose transfers take their wire time."""

import random
import time

from ..rig.hardware.rig import Rig
from .harness import ON_I2C, WITH_PAGES, Daemon, cpu_seconds, paced, request, table

SECONDS = 8
BARS, RATE = 16, 30  # as in the manual's configuration of cava
DURATION = 240
SONG = {
    "title": "A title that is much too long to fit on the panel",
    "artist": "An artist",
    "duration": DURATION,
    "state": "play",
}


def _publish(daemon, **values):
    for name, value in values.items():
        daemon.client.ask(request("value.set", name=f"music.{name}", value=value))


def _play(daemon, seconds, has_spectrum):
    """Each bar falls steadily, and now and then jumps up."""
    generator = random.Random(1)
    bars = [0] * BARS
    for tick in paced(range(seconds * RATE), RATE):
        if tick % RATE == 0:
            _publish(daemon, position=tick // RATE, progress=tick // RATE * 100 / DURATION)
        if has_spectrum:
            bars = [max(bar - 6, generator.randrange(100) if generator.random() < 0.2 else 0) for bar in bars]
            _publish(daemon, spectrum=bars)


def _row(places, hz, scrolls, has_spectrum):
    rig = Rig("gdon0096pgw", paced=True, hz=hz)
    settings = [*ON_I2C, "panel.model=gdon0096pgw", f"panel.clock={hz}", f"panel.hardware-scroll={scrolls}"]
    with Daemon(places, WITH_PAGES, *settings, rig=rig) as daemon:
        def totals():
            frames = daemon.status()["frames"]["shown"]
            return time.perf_counter(), frames, rig.bus_seconds(), cpu_seconds(daemon.process)

        _publish(daemon, **SONG)
        _play(daemon, 2, has_spectrum)
        if daemon.client.ask(request("page.list"))["current"] != "music":
            raise RuntimeError("the now-playing page is not in front")
        before = totals()
        _play(daemon, SECONDS, has_spectrum)
        seconds, frames, bus, cpu = (after - earlier for after, earlier in zip(totals(), before))
    if rig.panel.violations:
        raise RuntimeError(f"the now-playing page broke a rule: {rig.panel.violations[0]}")
    label = f"{hz // 1000} kHz, {'with' if has_spectrum else 'no'} spectrum, `hardware-scroll = {scrolls}`"
    return [label, frames / seconds, bus * 1000 / frames, f"{bus / seconds:.0%}", f"{cpu / seconds:.1%}"]


def playing(places):
    """The now-playing page, with a title that scrolls"""
    cases = [(400_000, "no", True), (400_000, "yes", True), (100_000, "no", True), (100_000, "yes", True)]
    cases += [(100_000, "no", False), (100_000, "yes", False)]
    rows = [_row(places, *case) for case in cases]
    table(["", "frames a second", "bus ms a frame", "of the bus", "of a core"], rows)
