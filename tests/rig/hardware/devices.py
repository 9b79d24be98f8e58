"""i2c-dev and spidev, with the kernel's limits and errors."""

import errno
import struct
import time
from typing import Optional

from .gpio import GpioChip
from .intercept import Call, refuse
from .panel import Panel

# linux/i2c-dev.h and linux/i2c.h
I2C_SLAVE, I2C_FUNCS, I2C_SLAVE_FORCE, I2C_RDWR, I2C_SMBUS = 0x0703, 0x0705, 0x0706, 0x0707, 0x0720
I2C_FUNC_I2C, I2C_FUNC_SMBUS_EMUL = 0x1, 0x0EFF0008
I2C_M_RD = 1
SMBUS_QUICK, SMBUS_BYTE, SMBUS_BYTE_DATA, SMBUS_I2C_BLOCK_BROKEN, SMBUS_I2C_BLOCK_DATA = 0, 1, 2, 6, 8
MOST_MESSAGES, LONGEST_MESSAGE, LONGEST_BLOCK = 42, 8192, 32

# linux/spi/spidev.h
SPI_MESSAGE, SPI_MODE, SPI_BITS_PER_WORD, SPI_MAX_SPEED_HZ, SPI_MODE32 = 0, 1, 3, 4, 5
IOC_WRITE = 1


class Meter:
    """Counts what crosses a bus. With `paced`, each transfer blocks for its time on the wire."""

    def __init__(self, hz: int, paced: bool) -> None:
        self.hz, self.paced = hz, paced
        self.clocks = self.transfers = 0

    def add(self, clocks: int) -> None:
        self.clocks += clocks
        self.transfers += 1
        if self.paced:
            time.sleep(clocks / self.hz)


class I2cAdapter:
    """`panels` maps a 7-bit address to a panel. `max_write` and `smbus_only` imitate USB and PC adapters."""

    def __init__(
        self,
        panels: dict[int, Panel],
        hz: int = 400_000,
        paced: bool = False,
        max_write: int = LONGEST_MESSAGE,
        smbus_only: bool = False,
    ) -> None:
        self.panels, self.max_write, self.smbus_only = panels, max_write, smbus_only
        self.meter = Meter(hz, paced)
        self.fail_after: Optional[int] = None  # cuts the next longer write short after this many bytes
        self._address = 0

    def ioctl(self, call: Call) -> int:
        if call.request == I2C_FUNCS:
            call.write(call.arg, struct.pack("L", I2C_FUNC_SMBUS_EMUL | (0 if self.smbus_only else I2C_FUNC_I2C)))
        elif call.request in (I2C_SLAVE, I2C_SLAVE_FORCE):
            self._address = call.arg & 0xFFFF
        elif call.request == I2C_RDWR:
            return self._messages(call)
        elif call.request == I2C_SMBUS:
            self._smbus(call)
        return 0

    def _messages(self, call: Call) -> int:
        table, count = call.unpack("PI", call.arg)
        if self.smbus_only:
            refuse(errno.EOPNOTSUPP)
        if count > MOST_MESSAGES:
            refuse(errno.EINVAL)
        for index in range(count):
            address, flags, size, buffer = call.unpack("HHHP", table + 16 * index)
            if flags & I2C_M_RD:
                call.write(buffer, self._read(address, size))
            else:
                self._write(address, call.read(buffer, size))
        return int(count)

    def _smbus(self, call: Call) -> None:
        reading, command, kind, data = call.unpack("BBIP", call.arg)
        if kind == SMBUS_QUICK:
            self._write(self._address, b"")
        elif reading:
            call.write(data, self._read(self._address, 1))
        elif kind == SMBUS_BYTE:
            self._write(self._address, bytes([command]))
        elif kind == SMBUS_BYTE_DATA:
            self._write(self._address, bytes([command]) + call.read(data, 1))
        elif kind in (SMBUS_I2C_BLOCK_BROKEN, SMBUS_I2C_BLOCK_DATA) and call.read(data, 1)[0] <= LONGEST_BLOCK:
            self._write(self._address, bytes([command]) + call.read(data + 1, call.read(data, 1)[0]))
        else:
            refuse(errno.EINVAL)

    def _listener(self, address: int) -> Panel:
        panel = self.panels.get(address)
        if panel is None or not panel.addressed():
            self._count(size=0)
            refuse(errno.EREMOTEIO)
        return panel

    def _count(self, size: int) -> None:
        # Nine clocks for the address and for each byte, and one each for start and stop.
        self.meter.add(9 * (size + 1) + 2)

    def _read(self, address: int, size: int) -> bytes:
        panel = self._listener(address)
        self._count(size)
        return bytes([panel.status()]) * size

    def _write(self, address: int, payload: bytes) -> None:
        if len(payload) > self.max_write:
            refuse(errno.EINVAL if len(payload) > LONGEST_MESSAGE else errno.EOPNOTSUPP)
        panel = self._listener(address)
        sent = payload[:self.fail_after]
        is_cut = len(sent) < len(payload)
        if is_cut:
            self.fail_after = None
        self._count(len(sent))
        panel.i2c_write(sent)
        if is_cut:
            refuse(errno.EREMOTEIO)


class Cp2112Adapter(I2cAdapter):
    """Linux's hid-cp2112 cuts a message's length to 8 bits before it checks its limit of 61 bytes."""

    def _write(self, address: int, payload: bytes) -> None:
        length = len(payload) & 0xFF
        if length > 61:
            refuse(errno.EINVAL)
        super()._write(address, payload[:length])


class HdmiAdapter(I2cAdapter):
    """Linux's i2c-brcmstb, the HDMI buses of a Pi 4 or 5, reports success for an empty write and sends nothing."""

    def _write(self, address: int, payload: bytes) -> None:
        if payload:
            super()._write(address, payload)


class StuckAdapter(I2cAdapter):
    """Something holds SDA or SCL low."""

    def _listener(self, address: int) -> Panel:
        refuse(errno.ETIMEDOUT)


class SpiAdapter:
    """Like the Raspberry Pi's: 8-bit words only, and 4096 bytes a message. No `dc` line means 3-wire."""

    def __init__(self, panel: Panel, gpio: GpioChip, dc: Optional[int] = None, paced: bool = False) -> None:
        self.panel, self.gpio, self.dc = panel, gpio, dc
        self.meter = Meter(500_000, paced)
        self._mode = 0

    def ioctl(self, call: Call) -> int:
        if call.number == SPI_MESSAGE:
            return self._transfer(call)
        if call.request >> 30 != IOC_WRITE:
            values = {SPI_MODE: self._mode, SPI_MODE32: self._mode, SPI_BITS_PER_WORD: 8}
            values[SPI_MAX_SPEED_HZ] = self.meter.hz
            call.write(call.arg, values.get(call.number, 0).to_bytes(call.size, "little"))
        elif call.number in (SPI_MODE, SPI_MODE32):
            self._mode = call.read(call.arg, 1)[0]
        elif call.number == SPI_BITS_PER_WORD and call.read(call.arg, 1)[0] not in (0, 8):
            refuse(errno.EINVAL)
        elif call.number == SPI_MAX_SPEED_HZ:
            self.meter.hz = call.unpack("I", call.arg)[0]
        return 0

    def _transfer(self, call: Call) -> int:
        # The start of each struct spi_ioc_transfer: where to send from, the length, and the speed.
        parts = [call.unpack("Q8xII", call.arg + at) for at in range(0, call.size, 32)]
        if sum(size for _, size, _ in parts) > 4096:
            refuse(errno.EMSGSIZE)
        payload = b"".join(call.read(source, size) if source else bytes(size) for source, size, _ in parts)
        self.meter.hz = parts[0][2] or self.meter.hz
        if self.meter.hz > 10_000_000:
            self.panel.violate("SPI clock above 10 MHz")
        if self._mode & 3 in (1, 2):
            self.panel.violate("SPI mode samples on the falling edge")
        self.meter.add(8 * len(payload))
        if self.dc is None:
            self._send_nine_bit_words(payload)
        else:
            self.panel.receive(self.gpio.levels.get(self.dc, 0), payload)
        return len(payload)

    def _send_nine_bit_words(self, payload: bytes) -> None:
        """Each starts with its D/C bit. CS# rising drops an unfinished word."""
        bits, total = int.from_bytes(payload, "big"), 8 * len(payload)
        for end in range(9, total + 1, 9):
            word = bits >> (total - end)
            self.panel.receive(word >> 8 & 1, [word & 0xFF])
