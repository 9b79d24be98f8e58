"""How long the daemon keeps an I2C bus from the other chips on it."""

import random
import time

from ..rig.hardware.rig import Rig
from .harness import ON_I2C, Daemon, request, table

SHARE = "panel.bus-share=25"
SCROLL = "panel.hardware-scroll=yes"
SECONDS = 1.5
LINE = {"type": "text", "overflow": "marquee", "y": 2, "text": "A title that is much too long to fit on the panel"}


class Holds:
    """The wire time of each ioctl. Linux locks the adapter for one at a time, and then serves whoever waits."""

    def __init__(self, rig):
        self._meter, self._answer = rig.adapter.meter, rig.adapter.ioctl
        self._seconds = []
        rig.adapter.ioctl = self._note

    def _note(self, call):
        before = self._meter.clocks
        try:
            return self._answer(call)
        finally:
            self._seconds.append((self._meter.clocks - before) / self._meter.hz)

    def during(self, work):
        """The longest hold in milliseconds, and the percentage of the time that the bus was held."""
        self._seconds.clear()
        started = time.perf_counter()
        work()
        held = list(self._seconds)
        return [max(held) * 1000, sum(held) / (time.perf_counter() - started) * 100]


def _stream(daemon, generator):
    ends = time.perf_counter() + SECONDS
    while time.perf_counter() < ends:
        daemon.show(generator.randbytes(1024))


def _refresh(daemon):
    """Waits for the end of a refresh."""
    def count():
        return daemon.status()["counters"]["refreshes"]

    before = count()
    while count() == before:
        time.sleep(0.01)


def _start(places, hz, *settings):
    rig = Rig("gdon0096pgw", paced=True, hz=hz)
    usual = ["panel.model=gdon0096pgw", f"panel.clock={hz}", "panel.shift-every=never"]
    return Holds(rig), Daemon(places, *ON_I2C, *usual, *settings, rig=rig)


def _row(places, hz, label, *settings):
    holds, daemon = _start(places, hz, "panel.refresh-every=1s", *settings)
    generator = random.Random(1)
    with daemon:
        _refresh(daemon)
        refresh = holds.during(lambda: _refresh(daemon))
        daemon.show(generator.randbytes(1024))
        frames = holds.during(lambda: _stream(daemon, generator))
    return [f"{hz // 1000} kHz, {label}", *frames, *refresh]


def _marquee_row(places, label, *settings):
    holds, daemon = _start(places, 100_000, *settings)
    with daemon:
        daemon.client.ask(request("layer.set", name="title", items=[LINE], wait=True))
        time.sleep(1.1)  # It rests for a second before it moves.
        return [label, *holds.during(lambda: time.sleep(SECONDS))]


def neighbours(places):
    """The longest hold of an I2C bus in milliseconds, and the share of its time in percent"""
    rows = [
        _row(places, hz, label, *settings)
        for hz in (100_000, 400_000)
        for label, *settings in (["no key"], ["`bus-share = 25`", SHARE])
    ]
    table(["", "whole frames: hold", "share", "a refresh each second: hold", "share"], rows)
    print()
    table(["A marquee at 100 kHz", "hold", "share"], [
        _marquee_row(places, "no key"),
        _marquee_row(places, "`hardware-scroll = yes`", SCROLL),
    ])
