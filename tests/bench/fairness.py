"""What one user's costliest layers and requests do to another user. Needs root, to connect as two users."""

import base64
import contextlib
import itertools
import multiprocessing
import os
import threading
import time
from pathlib import Path

from .harness import Daemon, cpu_seconds, draw, percentile, request, resident_mib, table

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


def _floods():
    """For each flood: how many connections send it, what each sends over and over, and whether it reads replies."""
    def commit(method, count, **params):
        return request("commit", changes=[{"method": method, "params": {"name": "heavy", **params}}] * count)

    def large_layers(height):
        data = base64.b64encode(bytes(128 * height)).decode()
        return b"".join(request("layer.set", name=f"n{n}", width=1024, height=height, data=data) for n in range(90))

    large = request("layer.set", name="heavy", width=1024, height=1024)
    slow = large + commit("layer.draw", 512, width=1, height=1, data="gA==")
    events = request("subscribe") + b"".join(request("brightness", percent=50 + n % 2) for n in range(100))
    long = b'{"a":[' + b'"abcdefghijklmnopqrstuvwxyz01234",' * 30000 + b"1]}\n"
    reports = request("layer.list") * 100 + request("wear") * 100
    return {
        "nothing": (0, b"", True),
        "frames": (1, draw(bytes(1024), name="heavy") * 100, True),
        "commits of 512 draws on a 1024x1024 layer": (1, slow, True),
        "the same on 100 connections": (100, slow, True),
        "1 MiB messages on 8 connections": (8, long, True),
        "layers that fill its memory": (2, large_layers(600) + large_layers(1024), True),
        "half a message on 250 connections": (250, b" " * 1_000_000, False),
        "requests on 250 connections that never read": (250, reports, False),
        "events to 250 connections": (250, events, True),
    }


def _flood(daemon, connections, data, reads):
    """Runs in a process of its own, until that is killed."""
    def send(client):
        with contextlib.suppress(OSError):
            for _ in range(10**6 if reads else 1):
                client.socket.sendall(data)

    def read(client):
        with contextlib.suppress(OSError):
            while client.socket.recv(1 << 16):
                pass

    # The flood's own threads must not take the processors from the client that is measured.
    os.nice(19)
    clients = [connect_as(daemon, HEAVY_USER) for _ in range(connections)]
    for client, work in itertools.product(clients, [send, read] if reads else [send]):
        threading.Thread(target=work, args=(client,), daemon=True).start()
    time.sleep(10 * SECONDS)


def requests(places):
    """Milliseconds that one user waits for a reply, and for a frame, while another floods the socket"""
    rows = []
    for label, flood in _floods().items():
        with Daemon(places) as daemon:
            light = connect_as(daemon, LIGHT_USER)
            heavy = multiprocessing.get_context("fork").Process(target=_flood, args=(daemon, *flood))
            heavy.start()
            replies, frames = [], []
            end = time.perf_counter() + SECONDS
            while time.perf_counter() < end:
                for waits, wait in [(replies, False), (frames, True)]:
                    time.sleep(0.023)
                    started = time.perf_counter()
                    light.ask(draw(bytes([len(waits) % 256]) * 1024, name="light", wait=wait))
                    waits.append((time.perf_counter() - started) * 1000)
            heavy.kill()
            heavy.join()
            figures = [percentile(replies, 0.5), max(replies), percentile(frames, 0.5), max(frames)]
            rows.append([label, *figures, resident_mib(daemon.process, peak=True)])
    table(["the other user sends", "reply, median", "worst", "frame, median", "worst", "peak MiB"], rows)
