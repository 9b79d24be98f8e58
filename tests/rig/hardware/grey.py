"""Strict models of 16-level modules. They add one power rule to those of the 1-bit modules."""

import time
from typing import Optional

from .chips import GREY_MODULES
from .panel import COMMAND_LOCK, LONG_AGO, Panel

REMAP = 0xA0
START_LINE = 0xA1
OFFSET = 0xA2
GPIO = 0xB5
VDD_SETTLE_SECONDS = 0.3


class GreyPanel(Panel):
    """`picture()` has a byte a pixel, 0 to 15, in rows of the upright glass."""

    modules = GREY_MODULES
    _vdd_came_on = LONG_AGO

    @property
    def _is_1322(self) -> bool:
        return self.module.chip == "ssd1322"

    @property
    def _bytes_a_column(self) -> int:
        return 2 if self._is_1322 else 1

    @property
    def _multiplex_register(self) -> int:
        return 0xCA if self._is_1322 else 0xA8

    @property
    def _normal_mode(self) -> int:
        return 0xA6 if self._is_1322 else 0xA4

    def brown_out(self) -> None:
        with self.lock:
            rows = (self.random.randbytes(self.chip.columns) for _ in range(self.chip.rows))
            self.ram = [bytearray(level & 15 for level in row) for row in rows]
            self.unwritten = {(com, seg) for com in self.module.coms for seg in self.module.segs}
            self._reset()

    def lock_commands(self) -> None:
        """What noise that spells FD 16 does."""
        with self.lock:
            self.registers[COMMAND_LOCK] = 0x16

    def set_vdd(self, level: int) -> None:
        with self.lock:
            if level and not self.vdd:
                self._vdd_came_on = time.monotonic()
            super().set_vdd(level)

    def _reset(self) -> None:
        if self.on:
            self._event("dark")
        self.registers = {REMAP: 0, START_LINE: 0, OFFSET: 0, self._multiplex_register: 0x7F, COMMAND_LOCK: 0x12}
        self.mode = self._normal_mode
        self.on = self.scrolling = self.partial = self.dual = self.writing = False
        self.window = [0, self.chip.columns // (2 * self._bytes_a_column) - 1, 0, self.chip.rows - 1]
        self.row = self.column = self.byte = 0
        self.pending = []

    def _receive_byte(self, is_data: int, value: int) -> None:
        """The SSD1322's arguments travel as data.

        A new opcode is taken to abandon missing ones, which the datasheet leaves open.
        """
        if not self._is_1322:
            super()._receive_byte(is_data, value)
        elif not is_data:
            self.pending, self.writing = [], False
            self._collect(value)
        elif self.pending:
            self._collect(value)
        elif self.writing:
            self._store(value)
        elif not self._is_locked():
            self.violate("data that follows neither an opcode nor 5C")

    def _store(self, value: int) -> None:
        if self._is_locked():
            return
        self.data_bytes += 1
        if self.column * 2 * self._bytes_a_column >= self.chip.columns:
            self.violate("data past the last column")
            return
        remap = self.registers[REMAP]
        for seg, level in zip(self._segs(remap), (value >> 4, value & 15)):
            self.ram[self.row][seg] = level
            self.unwritten.discard((self.row, seg))
        self.byte = (self.byte + 1) % self._bytes_a_column
        if self.byte == 0:
            vertical = bool(remap & (1 if self._is_1322 else 4))
            self.column, self.row = self._next_in_window(self.column, self.row, vertical)

    def _segs(self, remap: int) -> list[int]:
        """Where the high and the low nibble of the next byte go."""
        if self._is_1322:
            places = [2 * self.byte, 2 * self.byte + 1]
            segs = [4 * self.column + (place if remap & 4 else 3 - place) for place in places]
            return [479 - seg for seg in segs] if remap & 2 else segs
        pair = 2 * (63 - self.column if remap & 1 else self.column)
        return [pair, pair + 1] if remap & 2 else [pair + 1, pair]

    def _execute(self, op: int, *args: int) -> None:
        if time.monotonic() - self._vdd_came_on < VDD_SETTLE_SECONDS:
            self.violate("a command less than 300 ms after VDD")
        if op == 0x15:
            self.window[:2] = args[0] & 0x7F, args[1] & 0x7F
            self.column, self.byte = self.window[0], 0
        elif op == 0x75:
            self.window[2:] = args[0] & 0x7F, args[1] & 0x7F
            self.row, self.byte = self.window[2], 0
        elif op == 0x5C:
            self.writing = True
        elif 0xA4 <= op <= 0xA7:
            self.mode = op
        elif op in (0xAE, 0xAF):
            self._light(op == 0xAF)
        elif op in (0x2E, 0x2F):
            self.scrolling = op == 0x2F
        elif op in (0xA8, 0xA9) and self._is_1322:
            self.partial = op == 0xA8
        elif args:
            self.registers[op] = args[0]
            if op == REMAP and self._is_1322:
                self.dual = bool(args[1] & 0x10)

    def is_lit(self) -> bool:
        # The pin is low after a reset, and only 11 makes it an output that is high.
        gpio_is_high = self.registers.get(GPIO, 0b10) & 0b11 == 0b11
        return super().is_lit() and (gpio_is_high or not self.module.gpio_enables_vcc)

    def picture(self) -> Optional[bytes]:
        with self.lock:
            if not self.is_lit() or self._is_spoiled():
                return None
            coms = self.module.coms[::1 if self.registers[REMAP] & 0x10 else -1]
            segs = self.module.segs
            rows = (self.ram[(com + self.registers[START_LINE]) % 128][segs.start:segs.stop] for com in coms)
            return b"".join(row[::-1 if self.module.flipped else 1] for row in rows)

    def _is_spoiled(self) -> bool:
        remap = self.registers[REMAP]
        coms_match_glass = (self.dual and not remap & 0x20) if self._is_1322 else remap & 0x40
        return (
            not coms_match_glass
            or self.mode != self._normal_mode
            or self.scrolling
            or self.partial
            or self.registers[self._multiplex_register] + 1 != self.height
            or self.registers[OFFSET] & 0x7F != 0
        )
