"""What crosses the bus, measured on a rig."""

import random
import statistics
import time

from ..rig.hardware.rig import Rig
from .harness import ON_I2C, ON_SPI, Daemon, Peer, luma, percentile, request, table, workloads

# Nothing but frames on the bus, and as fast as it takes them.
FRAMES_ONLY = ["panel.refresh-every=never", "panel.shift-every=never", "panel.max-fps=1000"]


def _milliseconds_a_frame(rig, show, frames):
    show(frames[0])
    before = rig.bus_seconds()
    for frame in frames[1:]:
        show(frame)
    return (rig.bus_seconds() - before) * 1000 / (len(frames) - 1)


def _row(label, rig, show, height=64):
    times = {}
    for name, frames in workloads(height).items():
        times[name] = _milliseconds_a_frame(rig, show, frames)
        if label.startswith("oledd") and rig.panel.picture() != frames[-1]:
            raise RuntimeError(f"the glass is wrong after {name}")
    but_video = [value for name, value in times.items() if name != "video"]
    return [label, *times.values(), statistics.geometric_mean(but_video)]


def _oledd_row(places, label, *settings, model="ssd1306-128x64"):
    rig = Rig(model)
    with Daemon(places, *ON_I2C, *FRAMES_ONLY, f"panel.model={model}", *settings, rig=rig) as daemon:
        row = _row(label, rig, daemon.show, rig.panel.height)
    if rig.panel.violations:
        raise RuntimeError(f"{label} broke a rule: {rig.panel.violations[0]}")
    return row


def _luma_row(height=64):
    rig = Rig(f"ssd1306-128x{height}")
    with luma("i2c", height, rig) as peer:
        return _row("luma.oled", rig, peer.show, height)


def bus_time(places):
    """Milliseconds of a 400 kHz bus a frame, 128x64"""
    rows = [
        _luma_row(),
        _oledd_row(places, "oledd"),
        _oledd_row(places, "oledd, `mixed-transfers = no`", "panel.mixed-transfers=no"),
        _oledd_row(places, "oledd, `hardware-scroll = yes`", "panel.hardware-scroll=yes", model="gdon0096pgw"),
    ]
    table(["", *workloads(), "geometric mean without video"], rows)
    plain, scrolling = (rows[0][-1] / row[-1] for row in (rows[1], rows[-1]))
    print(f"\nluma.oled takes {plain:.2f} times as long as oledd, and {scrolling:.2f} times with `hardware-scroll`.")


def bus_time_32(places):
    """Milliseconds of a 400 kHz bus a frame, top half of each frame on 128x32"""
    rig = Rig("ssd1306-128x32")
    with Peer(["dotnet", places.iot, "iot-peer"], rig) as peer:
        iot = _row("Iot.Device.Bindings", rig, peer.show, height=32)
    rows = [iot, _luma_row(height=32), _oledd_row(places, "oledd", model="ssd1306-128x32")]
    table(["", *workloads(), "geometric mean without video"], rows)


def _noise(count, height=64):
    generator = random.Random(1)
    return [generator.randbytes(16 * height) for _ in range(count)]


def _times(show, frames):
    times = []
    for frame in frames:
        show(frame)
        times.append(time.perf_counter())
    return times


def _rate_row(label, show, frames):
    times = _times(show, frames)[10:]
    gaps = [(later - earlier) * 1000 for earlier, later in zip(times, times[1:])]
    return [label, 1000 / statistics.mean(gaps), percentile(gaps, 0.01), percentile(gaps, 0.99)]


def frame_rate(places):
    """Whole frames a second on a bus that takes its wire time"""
    rows = []
    for height in (64, 32):
        frames, model = _noise(160, height), f"ssd1306-128x{height}"
        with luma("i2c", height, Rig(model, paced=True)) as peer:
            rows.append(_rate_row(f"luma.oled, I2C, 128x{height}", peer.show, frames))
        if height == 32:
            with Peer(["dotnet", places.iot, "iot-peer"], Rig(model, paced=True)) as peer:
                rows.append(_rate_row("Iot.Device.Bindings, I2C, 128x32", peer.show, frames))
        settings = [*ON_I2C, f"panel.model={model}", "panel.max-fps=1000"]
        with Daemon(places, *settings, rig=Rig(model, paced=True)) as daemon:
            rows.append(_rate_row(f"oledd, I2C, 128x{height}", daemon.show, frames))
    with Daemon(places, *ON_SPI, rig=Rig("ssd1306-128x64", "spi4", paced=True)) as daemon:
        rows.append(_rate_row("oledd, SPI, 128x64", daemon.show, _noise(610)))
    table(["", "frames a second", "1st percentile gap, ms", "99th"], rows)


def first_byte(places):
    """Milliseconds from sending a request to an idle panel until its first transfer reaches the rig"""
    rig = Rig("ssd1306-128x64")
    arrivals, answer = [], rig.adapter.ioctl

    def note_arrival(call):
        arrivals.append(time.perf_counter())
        return answer(call)

    rig.adapter.ioctl = note_arrival
    delays = []
    with Daemon(places, *ON_I2C, "panel.refresh-every=never", rig=rig) as daemon:
        for count in range(500):
            line = request("layer.set", name="a", items=[{"type": "text", "text": f"Count {count}"}], wait=True)
            time.sleep(0.04)
            arrivals.clear()
            sent = time.perf_counter()
            daemon.client.ask(line)
            delays.append((arrivals[0] - sent) * 1000)
    table(["median", "99th percentile"], [[percentile(delays, 0.5), percentile(delays, 0.99)]])
