"""A daemon on a rig, and a connection to its socket."""

import base64
import json
import os
import random
import socket
import subprocess
import time

from hardware.rig import Rig

BINARY = os.path.abspath(os.environ["OLEDD_BINARY"])
RAILS = {"reset": "GPIO25", "vdd": "GPIO22", "vcc": "GPIO23"}
PATIENCE = 15


def ini(keys):
    return "".join(f"{key} = {value}\n" for key, value in keys.items())


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.002)


class Bench:
    def __init__(self, folder, model="ssd1306-128x64", bus="i2c", wired=tuple(RAILS), keys=None, **options):
        self.rig = Rig(model, bus, wired, **options)
        self.panel = self.rig.panel
        self.config, self.log = folder / "oledd.conf", folder / "log"
        self.process = self.stream = None
        self._socket = str(folder / "sock")
        self._random = random.Random(1)
        (folder / "layers").mkdir(exist_ok=True)
        panel = {
            "model": model,
            "bus": bus,
            "device": "/dev/spidev0.0" if bus.startswith("spi") else "/dev/i2c-1",
            "supply": "external" if self.panel.external_vcc else "internal",
            "dc-pin": "GPIO24",
            "cs-pin": "gpiochip0:8",
            "strobe-pin": "GPIO7",
            "data-pins": "GPIO5 GPIO6 GPIO12 GPIO13 GPIO16 GPIO19 GPIO20 GPIO21",
            "shift-every": "never",
            **{f"{name}-pin": RAILS[name] for name in wired},
            **(keys or {}),
        }
        self.config.write_text(
            f"[daemon]\nsocket = {self._socket}\ndbus = none\nstate-dir = {folder}/state\n"
            f"layers-dir = {folder}/layers\n[panel]\n{ini(panel)}"
        )

    def spawn(self):
        with self.log.open("a") as log:
            self.process = self.rig.start([BINARY, "--config", str(self.config)], stdout=log, stderr=log)

    def start(self, state="on"):
        self.spawn()
        wait_until(self._connect)
        self.wait_for_state(state)
        return self

    def run(self, *arguments):
        """Runs the binary to its end, and returns its status and output."""
        process = self.rig.start([BINARY, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        output, _ = process.communicate(timeout=PATIENCE)
        return process.returncode, output

    def call(self, method, **params):
        self.stream.write(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}) + "\n")
        self.stream.flush()
        reply = self.read()
        assert "result" in reply, reply
        return reply["result"]

    def read(self):
        return json.loads(self.stream.readline())

    def add_panel(self, name, keys):
        with self.config.open("a") as config:
            config.write(f"[panel {name}]\nshift-every = never\n{ini(keys)}")

    def draw(self, picture=None, **params):
        picture = picture or self._random.randbytes(self.panel.width * self.panel.height // 8)
        self.call("layer.draw", name="test", data=base64.b64encode(picture).decode(), wait=True, **params)
        return picture

    def wait_for_state(self, state):
        wait_until(lambda: self.call("status")["state"] == state)

    def wait_for(self, picture):
        assert self.rig.wait_for(picture, PATIENCE), self.log.read_text()

    def count(self, event):
        return sum(what == event for _, what in self.panel.events)

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log.read_text()
        self.assert_off()

    def assert_off(self):
        assert not self.panel.on
        assert not any(self.rig.gpio.levels.get(line) for line in (22, 23))
        if 22 in self.rig.gpio.levels:
            assert not any(self.rig.gpio.levels.values()), "a line is high while VDD is off"
        assert self.panel.violations == []

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def _connect(self):
        assert self.process.poll() is None, self.log.read_text()
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(PATIENCE)
            if connection.connect_ex(self._socket) != 0:
                return False
            self.stream = connection.makefile("rw")
            return True
