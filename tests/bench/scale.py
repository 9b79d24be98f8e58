"""How the cost grows with the work, on virtual panels. Each layer, value or panel changes ten times a second."""

import time

from .harness import Daemon, cpu_seconds, paced, request, resident_mib, table

TICKS = 50


def _cell(index):
    return {"x": index % 10 * 12, "y": index // 10 * 6, "width": 12, "height": 10}


def _text(tick):
    return [{"type": "text", "text": str(tick)}]


def _measure(daemon, change):
    """The share of a core, and resident MiB."""
    change(0)
    shown = daemon.status()["frames"]["shown"]
    before, started = cpu_seconds(daemon.process), time.perf_counter()
    for tick in paced(range(1, TICKS + 1), rate=10):
        change(tick)
    time.sleep(max(0, started + TICKS / 10 - time.perf_counter()))
    share = (cpu_seconds(daemon.process) - before) / (time.perf_counter() - started)
    status = daemon.status()
    if status["frames"]["shown"] - shown < TICKS or status.get("throttled"):
        raise RuntimeError("the daemon left work undone, so its cost says nothing")
    return share, resident_mib(daemon.process)


def _layers(places, count):
    with Daemon(places) as daemon:
        clients = [daemon.connect() for _ in range(count)]

        def change(tick):
            for index, client in enumerate(clients):
                client.ask(request("layer.set", name=f"n{index}", items=_text(tick), blend="or", **_cell(index)))

        return _measure(daemon, change)


def _values(places, count):
    with Daemon(places) as daemon:
        items = [{"type": "text", "template": f"{{v{index}}}", **_cell(index)} for index in range(count)]
        daemon.client.ask(request("layer.set", name="values", items=items))

        def change(tick):
            for index in range(count):
                daemon.client.ask(request("value.set", name=f"v{index}", value=tick))

        return _measure(daemon, change)


def _panels(places, count):
    with Daemon(places, *(f"panel.p{index}.bus=virtual" for index in range(count))) as daemon:
        def change(tick):
            for index in range(count):
                daemon.client.ask(request("layer.set", panel=f"p{index}", name="n", items=_text(tick)))

        return _measure(daemon, change)


def scale(places):
    """The share of a core, and resident MiB, at the usual amount of work and at ten times as much"""
    kinds = [("layers, a client each", _layers, 10), ("values on one layer", _values, 10), ("panels", _panels, 1)]
    rows = []
    for label, measure, usual in kinds:
        (few, few_mib), (many, many_mib) = measure(places, usual), measure(places, 10 * usual)
        rows.append([f"{usual} and {10 * usual} {label}", f"{few:.2%}", f"{many:.2%}", many / few, few_mib, many_mib])
    table(["", "usual", "ten times", "times the CPU", "MiB, usual", "MiB, ten times"], rows)
