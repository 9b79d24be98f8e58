"""Sensors, and an adapter on which several programs use them and a panel at once."""

import errno
import struct
import threading
import time
from typing import Any, Union

from .devices import I2C_SLAVE, I2C_SMBUS, SMBUS_BYTE_DATA, I2cAdapter
from .intercept import Call, refuse

CALIBRATION, ID, RESET, CTRL_MEAS, CONFIG, DATA = 0x88, 0xD0, 0xE0, 0xF4, 0xF5, 0xF7
START_UP_SECONDS, MEASURING_SECONDS = 0.002, 0.0064
SKIPPED = 0x80000


class Bmp280:
    """It has the trims and raw readings of its datasheet's example, which come to 25.08 °C and 1006.53 hPa."""

    TRIMS = (27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000)
    RAW_PRESSURE, RAW_TEMPERATURE = 415148, 519888

    def __init__(self) -> None:
        self.plugged = True
        self.measurements = 0
        self.violations: list[str] = []
        self._registers = bytearray(256)
        self._registers[ID] = 0x58
        struct.pack_into("<HhhH8h", self._registers, CALIBRATION, *self.TRIMS)
        self._pointer = 0
        self._busy_until = 0.0
        self._store(SKIPPED, SKIPPED)

    def write(self, payload: bytes) -> None:
        if time.monotonic() < self._busy_until:
            self.violations.append("addressed before its reset or its measurement had ended")
        if len(payload) == 1:
            self._pointer = payload[0]
        elif payload == bytes([RESET, 0xB6]):
            self._registers[CTRL_MEAS] = self._registers[CONFIG] = 0
            self._store(SKIPPED, SKIPPED)
            self._busy_until = time.monotonic() + START_UP_SECONDS
        elif len(payload) == 2 and payload[0] == CONFIG:
            self._registers[CONFIG] = payload[1]
        elif len(payload) == 2 and payload[0] == CTRL_MEAS:
            self._control(payload[1])
        else:
            self.violations.append(f"unexpected write of {payload.hex()}")

    def read(self, size: int) -> bytes:
        return bytes(self._registers[self._pointer:self._pointer + size])

    def _control(self, value: int) -> None:
        # After a forced measurement the chip goes back to sleep.
        self._registers[CTRL_MEAS] = value & 0xFC
        if value & 3:
            self.measurements += 1
            self._busy_until = time.monotonic() + MEASURING_SECONDS
            self._store(self.RAW_PRESSURE if value & 0x1C else SKIPPED, self.RAW_TEMPERATURE if value >> 5 else SKIPPED)

    def _store(self, pressure: int, temperature: int) -> None:
        self._registers[DATA:DATA + 6] = (pressure << 28 | temperature << 4).to_bytes(6, "big")


class Recording:
    """A chip of which only the replies are modelled. Each is keyed by the first byte of the write before it."""

    plugged = True

    def __init__(self, replies: dict[int, str]) -> None:
        self._replies = replies
        self._command = 0

    def write(self, payload: bytes) -> None:
        self._command = payload[0]

    def read(self, size: int) -> bytes:
        return bytes.fromhex(self._replies[self._command])[:size]


class SharedAdapter(I2cAdapter):
    """Like the kernel, it runs one transfer at a time, and keeps the selected address for each open file."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.sensors: dict[int, Union[Bmp280, Recording]] = {}
        self.held_by_drivers: set[int] = set()
        self.touched: set[int] = set()
        self._lock = threading.Lock()
        self._selected: dict[tuple[int, int], int] = {}

    def ioctl(self, call: Call) -> int:
        with self._lock:
            if call.request == I2C_SLAVE:
                # Only this checks for a driver. I2C_RDWR goes behind its back.
                if call.arg in self.held_by_drivers:
                    refuse(errno.EBUSY)
                self._selected[call.open_file()] = call.arg
            elif call.request == I2C_SMBUS:
                self._address = self._selected[call.open_file()]
            return super().ioctl(call)

    def _smbus(self, call: Call) -> None:
        reading, command, kind, _ = call.unpack("BBIP", call.arg)
        if reading and kind == SMBUS_BYTE_DATA and self._address in self.sensors:
            self._write(self._address, bytes([command]))
        super()._smbus(call)

    def _read(self, address: int, size: int) -> bytes:
        if not self._is_sensor(address):
            return super()._read(address, size)
        self._count(size)
        return self.sensors[address].read(size)

    def _write(self, address: int, payload: bytes) -> None:
        if not self._is_sensor(address):
            return super()._write(address, payload)
        self._count(len(payload))
        self.sensors[address].write(payload)

    def _is_sensor(self, address: int) -> bool:
        self.touched.add(address)
        return address in self.sensors and self.sensors[address].plugged
