"""A module wired to /dev/i2c-1, /dev/spidev0.0 and /dev/gpiochip0."""

from __future__ import annotations

import subprocess
import time
from typing import Any, Collection, Optional, Sequence, Union

from .chips import GREY_MODULES
from .devices import I2cAdapter, SpiAdapter
from .gpio import GpioChip
from .grey import GreyPanel
from .intercept import Device, spawn
from .panel import Panel

PINS = {"reset": 25, "dc": 24, "vdd": 22, "vcc": 23, "cs": 8, "strobe": 7}
DATA_PINS = (5, 6, 12, 13, 16, 19, 20, 21)  # D0 to D7
TRANSFER_SECONDS = 50e-6  # the assumed cost of a system call and the adapter's set-up


class Rig:
    """`wired` names which of reset, vdd and vcc are on GPIO lines; the others are tied high."""

    def __init__(
        self,
        model: str,
        bus: str = "i2c",
        wired: Collection[str] = (),
        external_vcc: bool = False,
        paced: bool = False,
        seed: int = 0,
        adapter: type[I2cAdapter] = I2cAdapter,
        **i2c: Any,
    ) -> None:
        self.bus = bus
        self.panel = (GreyPanel if model in GREY_MODULES else Panel)(model, external_vcc, seed)
        self.panel.vdd, self.panel.vcc = "vdd" not in wired, "vcc" not in wired
        self._pins = {PINS[name]: getattr(self.panel, f"set_{name}") for name in wired}
        self._strobe_was_driven = False

        self.devices: dict[str, Device] = {}
        self.gpio = GpioChip(self.devices)
        self.gpio.watchers.append(self._on_pin)
        self.devices["gpiochip0"] = self.gpio

        self.adapter: Union[I2cAdapter, SpiAdapter, None] = None
        if bus == "i2c":
            self.adapter = self.devices["i2c-1"] = adapter({0x3C: self.panel}, paced=paced, **i2c)
        elif bus in ("spi4", "spi3"):
            dc = PINS["dc"] if bus == "spi4" else None
            self.adapter = self.devices["spidev0.0"] = SpiAdapter(self.panel, self.gpio, dc, paced)

    def start(self, command: Sequence[str], **popen: Any) -> subprocess.Popen[Any]:
        return spawn(command, self.devices, **popen)

    def bus_seconds(self) -> float:
        assert self.adapter, "a parallel bus has no clock"
        meter = self.adapter.meter
        return meter.clocks / meter.hz + meter.transfers * TRANSFER_SECONDS

    def wait_for(self, picture: Optional[bytes], seconds: float = 3.0) -> bool:
        """Whether the glass came to show `picture` in time. None stands for dark or spoiled."""
        deadline = time.monotonic() + seconds
        while self.panel.picture() != picture:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.01)
        return True

    def _on_pin(self, line: int, level: int) -> None:
        if line in self._pins:
            self._pins[line](level)
        elif line == PINS["strobe"] and self.bus in ("8080", "6800"):
            self._on_strobe(level)

    def _on_strobe(self, level: int) -> None:
        levels = self.gpio.levels

        # 8080 latches as WR# rises, and 6800 as E falls. A line's first level is no edge.
        latches = self._strobe_was_driven and level == (self.bus == "8080")
        self._strobe_was_driven = True
        if latches and not levels.get(PINS["cs"], 0):
            byte = sum(levels.get(pin, 0) << bit for bit, pin in enumerate(DATA_PINS))
            self.panel.receive(levels.get(PINS["dc"], 0), [byte])
