"""What one user's costliest layers and requests do to another user. Needs root, to connect as two users."""

import base64
import contextlib
import itertools
import multiprocessing
import json
import os
import tempfile
import threading
import time
from pathlib import Path

from .harness import Daemon, cpu_seconds, draw, percentile, request, resident_mib, table

HEAVY_USER, LIGHT_USER = 61001, 61002
SECONDS = 5
FONTS = ["10x20", "9x15", "6x13", "4x6"]
SCALABLE_FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
MARKS = ("\U0001F680" + "\u20dd" * 30) * 127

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
    accents = _text(("W" + "\u20dd" * 30) * 132, font="10x20", scale=3, overflow="clip")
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


def _layer(name, items, **fields):
    return request("layer.set", name=name, blend="or", items=items, **fields)


def _top_rows(client, count):
    """The panel's first rows, each as a number whose highest bit is on the left."""
    data = base64.b64decode(client.ask(request("screenshot"))["data"])
    return [int.from_bytes(data[16 * row:16 * row + 16], "big") for row in range(count)]


def _eventually(holds):
    end = time.perf_counter() + 4 * SECONDS
    while not holds():
        if time.perf_counter() > end:
            return False
        time.sleep(0.05)
    return True


def _refusal(client, line):
    client.socket.sendall(line)
    return json.loads(client.lines.readline()).get("error", {}).get("message", "")


def _fonts(heavy, light):
    def layer(name, numbers):
        return _layer(name, [_text("Ag", font=f"copy{n}@12") for n in numbers])

    heavy.ask(layer("heavy", range(16)))
    is_full = "bytes of fonts" in _refusal(heavy, layer("more", [16]))
    changes = [layer("heavy", range(first, first + 16)) for first in (16, 0)]
    yield changes
    light.ask(request("layer.set", name="light", z=1, data=None, items=[_text("Ag", font="copy32@12")]))
    yield is_full, any(_top_rows(light, 16))


def _graphs(heavy, light):
    def graph(value, y):
        return {"type": "graph", "value": value, "interval": "50ms", "x": 0, "y": y, "width": 32, "height": 1}

    light.ask(request("value.set", name="mine", value="1"))
    light.ask(_layer("graph", [graph("mine", 0)], z=1))
    for layer in range(17):
        heavy.ask(_layer(f"heavy{layer}", [graph(f"v{layer}.{n}", 1) for n in range(16)], z=1))
    heavy.ask(request("value.set", name="v16.15", value="1"))
    yield []
    light.ask(request("layer.remove", name="light"))
    mine, theirs = (bin(row).count("1") for row in _top_rows(light, 2))
    yield 0 < theirs < 32, mine == 32


def _paths(heavy, light):
    for layer in range(11):
        items = [{"type": "bar", "value": f"disk(/absent/{layer}/{n})", "height": 4} for n in range(100)]
        heavy.ask(_layer(f"heavy{layer}", items, z=1))
    yield []
    theirs, mine = (client.ask(request("value.get", name="disk(/usr/share)")) for client in (heavy, light))
    yield "too many paths" in json.dumps(theirs), "number" in mine


def _notifications(*texts):
    def load(heavy, light):
        yield [request("notify", id="n", text=text, timeout="1m") for text in texts]
        light.ask(draw(bytes(1024), name="light"))
        is_shown = _eventually(lambda: any(_top_rows(light, 64)))
        heavy.ask(request("dismiss", id="n"))
        yield is_shown, _shows_frame(light)
    return load


def _layer_file(_, light):
    yield []
    light.ask(draw(bytes(1024), name="light"))
    yield _eventually(lambda: any(_top_rows(light, 64))), _shows_frame(light)


def _shows_frame(light):
    light.ask(request("layer.set", name="light", z=9))
    light.ask(draw(b"\xa5" * 1024, name="light", wait=True))
    return _top_rows(light, 1) == [int("a5" * 16, 16)]


def _pool_loads():
    """For each load, its layer file and a generator.

    That sets the load up, and yields the requests that are sent in turn, one for each frame. It then yields whether the
    load took effect, and whether the other user got what it asked for.
    """
    emoji = "".join(map(chr, range(0x1F300, 0x1F5FF)))
    items = [_text(emoji, font="Symbola_hint@100", overflow="clip"), _text(MARKS, overflow="clip"), BLINKER]
    return {
        "16 TrueType files, and 16 others in turn": (None, _fonts),
        "272 graphs": (None, _graphs),
        "1,100 disk paths": (None, _paths),
        "notifications of 4,000 marks on one emoji": (None, _notifications(*(e + "\u20dd" * 4000 for e in emoji[:2]))),
        "notifications of 127 emoji with 30 marks each": (None, _notifications(MARKS, "a" + MARKS)),
        "notifications of 767 different emoji": (None, _notifications(emoji, emoji[::-1])),
        "a layer file of such emoji and marks, at up to 100 pixels": (
            {"name": "file", "z": 1, "blend": "or", "items": items}, _layer_file),
    }


def pools(places):
    """Milliseconds that one user waits for a frame while another fills what they share, or a layer file is costly"""
    rows = []
    for label, (layer_file, load) in _pool_loads().items():
        with tempfile.TemporaryDirectory() as folder:
            for n in range(33):
                Path(folder, f"copy{n}.ttf").symlink_to(SCALABLE_FONT)
            if layer_file:
                Path(folder, "costly.json").write_text(json.dumps(layer_file))

            # Without Unifont, Symbola supplies the marks.
            settings = [f"daemon.layers-dir={folder}", f"daemon.font-dirs={folder} /usr/share/fonts",
                        "daemon.font-fallback=Symbola_hint", "panel.shift-every=never"]
            with Daemon(places, *settings) as daemon:
                heavy, light = connect_as(daemon, HEAVY_USER), connect_as(daemon, LIGHT_USER)
                light.ask(draw(bytes(1024), name="light", wait=True))
                steps = load(heavy, light)
                waits = _frame_waits(heavy, light, next(steps))
                took_effect, was_served = next(steps)
                if not (took_effect and was_served):
                    raise RuntimeError(f"{label}: the load took effect: {took_effect}; the other got its: {was_served}")
                rows.append([label, percentile(waits, 0.5), max(waits), resident_mib(daemon.process, peak=True)])
    table(["the load", "frame, median", "worst", "peak MiB"], rows)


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
