import base64
import json
import os
import random
import socket
import time
from pathlib import Path

SECONDS = int(os.environ.get("OLEDD_SOAK_SECONDS", "60"))
CLIENTS = 100


class Painter:
    """Owns one 8x8 tile of a transient layer, and sometimes vanishes, also in the middle of a message."""

    def __init__(self, path, index):
        self.path, self.index = path, index
        self.stream = self.tile = None

    def paint(self, generator):
        if self.stream is None:
            with socket.socket(socket.AF_UNIX) as connection:
                connection.connect(self.path)
                self.stream = connection.makefile("rwb")
            self.call("subscribe", events=["power.changed"])
        self.tile = generator.randbytes(8)
        self.call(
            "layer.set", name=f"tile{self.index}", x=self.index % 16 * 8, y=self.index // 16 * 8, width=8, height=8,
            transient=True, data=base64.b64encode(self.tile).decode(),
        )

    def vanish(self, generator):
        if self.stream is not None:
            self.stream.write(b'{"jsonrpc":"2.0","id":1,"method":"status"}\n'[:generator.randrange(45)])
            self.stream.close()
        self.stream = self.tile = None

    def call(self, method, **params):
        self.stream.write(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).encode() + b"\n")
        self.stream.flush()
        while "method" in (reply := json.loads(self.stream.readline())):
            pass
        assert "result" in reply, reply


def picture_of(painters):
    picture = bytearray(1024)
    for painter in painters:
        for row, pixels in enumerate(painter.tile):
            picture[(painter.index // 16 * 8 + row) * 16 + painter.index % 16] = pixels
    return bytes(picture)


def disturb(rig, generator):
    rig.panel.plugged = generator.random() > 0.2
    fault = generator.randrange(3)
    if fault == 0:
        rig.panel.noise()
    elif fault == 1:
        rig.panel.brown_out()
    else:
        rig.adapter.fail_after = generator.randrange(30)


def footprint(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024, len(os.listdir(f"/proc/{process.pid}/fd"))


def test_a_hundred_clients_and_a_faulty_bus_end_right_and_leak_nothing(bench, tmp_path):
    one = bench(keys={"refresh-every": "1s"}).start()
    generator = random.Random(1)
    painters = [Painter(str(tmp_path / "sock"), index) for index in range(CLIENTS)]
    footprints, requests = [], 0

    for _ in range(4):
        end, next_fault = time.monotonic() + SECONDS / 4, 0
        while time.monotonic() < end:
            painter = generator.choice(painters)
            painter.vanish(generator) if generator.random() < 0.1 else painter.paint(generator)
            requests += 1
            if time.monotonic() > next_fault:
                disturb(one.rig, generator)
                next_fault = time.monotonic() + 0.7

        one.panel.plugged = True
        for painter in painters:
            painter.paint(generator)
        one.wait_for(picture_of(painters))
        footprints.append(footprint(one.process))

    counters = one.call("status")["counters"]
    print(f"{requests} actions, {counters}, (MiB, descriptors) after each quarter: {footprints}")
    assert counters["recoveries"] > 0
    assert len({descriptors for _, descriptors in footprints}) == 1
    assert footprints[-1][0] - footprints[1][0] < 1
