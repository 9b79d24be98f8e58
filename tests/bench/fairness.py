"""What one user's costliest layers do to another user. Needs root, to connect as two users."""

import itertools
import os
import time
from pathlib import Path

from .harness import Daemon, cpu_seconds, draw, percentile, request, table

HEAVY_USER, LIGHT_USER = 61001, 61002
SECONDS = 5
FONTS = ["10x20", "9x15", "6x13", "4x6"]

# It changes the whole layer 200 times a second.
BLINKER = {"type": "bitmap", "width": 1, "height": 1,
           "frames": [{"data": "gA==", "duration": "5ms"}, {"data": "AA==", "duration": "5ms"}]}


def connect_as(daemon, user):
    """The daemon takes a connection's user from the effective id at the time of connecting."""
    Path(daemon.path).parent.chmod(0o755)
    Path(daemon.path).chmod(0o666)
    os.seteuid(user)
    try:
        return daemon.connect()
    finally:
        os.seteuid(0)


def _nested(items):
    for _ in range(6):
        items = [{"type": "column", "items": items}]
    return items


def _layers(count, items):
    return [request("layer.set", name=f"heavy{n}", blend="xor", items=[*items, BLINKER]) for n in range(count)]


def _text(text, **fields):
    return {"type": "text", "text": text, **fields}


def _loads():
    """For each load, the requests that set it up, and those that are then sent in turn, one for each frame."""
    words = _text("i " * 2048, font=FONTS, overflow="paginate", height=30)
    accents = _text("W" + "\u20dd" * 4095, font="10x20", scale=3, overflow="clip")
    codes = [{"type": "qr", "template": f"{{code}}{n}"} for n in range(4)]
    circles = [{"type": "circle", "x": -400, "y": -400, "width": 1024, "height": 1024, "fill": True}] * 255
    return {
        "nothing": ([], []),
        "one layer of nested text": (_layers(1, _nested([words] * 2)), []),
        "75 such layers": (_layers(75, _nested([words] * 2)), []),
        "one layer of stacked accents": (_layers(1, [accents] * 8), []),
        "those accents and a cheap layer in turn": ([], _layers(1, [accents]) + _layers(1, []) * 20),
        "16 layers of 255 huge circles": (_layers(16, circles), []),
        "256 layers of changing QR codes": (
            _layers(256, codes), [request("value.set", name="code", value=letter * 256) for letter in "ab"]),
        "changing notifications of 4,096 characters": (
            [], [request("notify", id="n", title=letter * 256, text=letter + "\u20dd" * 4095) for letter in "ab"]),
    }


def _frame_waits(heavy, light, repeated):
    """Milliseconds from each of the light user's requests until its frame is shown."""
    waits = []
    lines = itertools.cycle(repeated)
    end = time.perf_counter() + SECONDS
    while time.perf_counter() < end:
        if repeated:
            heavy.ask(next(lines))
        started = time.perf_counter()
        light.ask(draw(bytes([len(waits) % 256]) * 1024, name="light", wait=True))
        waits.append((time.perf_counter() - started) * 1000)
        time.sleep(0.023)
    return waits


def drawing(places):
    """Milliseconds that one user waits for a frame while another shows the costliest layers"""
    rows = []
    for label, (setup, repeated) in _loads().items():
        with Daemon(places) as daemon:
            heavy, light = connect_as(daemon, HEAVY_USER), connect_as(daemon, LIGHT_USER)
            light.ask(draw(bytes(1024), name="light"))
            for line in setup:
                heavy.ask(line)
            before = cpu_seconds(daemon.process)
            waits = _frame_waits(heavy, light, repeated)
            share = (cpu_seconds(daemon.process) - before) / SECONDS
            throttled = [user["owner"] for user in light.ask(request("status")).get("throttled", [])]
            figures = [percentile(waits, 0.5), percentile(waits, 0.99), max(waits)]
            rows.append([label, *figures, f"{share:.0%}", "yes" if HEAVY_USER in throttled else "no"])
    table(["the other user shows", "median", "p99", "worst", "of a core", "throttled"], rows)
