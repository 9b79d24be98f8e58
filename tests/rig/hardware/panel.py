"""A strict model of a 1-bit OLED module: what its glass shows, and which datasheet rules a driver broke.

It models the one-column scroll. Continuous scrolling and fading count as a spoiled picture.
"""

import random
import threading
import time
from typing import Iterable, Optional

from .chips import CHIPS, MODULES

LONG_AGO = float("-inf")
VCC_SETTLE_SECONDS = 0.1
SCROLL_SECONDS = 0.02  # two frames

# Registers, each known by the opcode that sets it.
ADDRESSING = 0x20
FADE = 0x23
CONTRAST = 0x81
CHARGE_PUMP = 0x8D
MULTIPLEX = 0xA8
DC_DC = 0xAD
OFFSET = 0xD3
ZOOM = 0xD6
COM_PINS = 0xDA
COMMAND_LOCK = 0xFD

# Pairs of opcodes whose low bit switches an attribute of the panel.
SWITCHES = {0x2E: "scrolling", 0xA0: "mirrored", 0xA2: "swapped", 0xA4: "all_on", 0xA6: "inverse"}


class Panel:
    """`events` holds (time, what) for every change of power or light, and `violations` the rules broken."""

    modules = MODULES

    def __init__(self, model: str, external_vcc: bool = False, seed: int = 0) -> None:
        self.module = self.modules[model]
        self.chip = CHIPS[self.module.chip]
        self.width, self.height = len(self.module.segs), len(self.module.coms)
        self.external_vcc = external_vcc or not self.module.pump
        self.random = random.Random(seed)
        self.lock = threading.RLock()
        self.events: list[tuple[float, str]] = []
        self.violations: list[str] = []
        self.commands: list[tuple[int, ...]] = []
        self.plugged = self.vdd = self.vcc = True
        self.held_in_reset = self.on = False
        self.vcc_changed = self.last_write = self.last_scroll = LONG_AGO
        self.data_bytes = 0
        self.brown_out()

    def violate(self, rule: str) -> None:
        if rule not in self.violations:
            self.violations.append(rule)

    def _event(self, what: str) -> None:
        self.events.append((time.monotonic(), what))

    # Faults

    def brown_out(self) -> None:
        """Loses registers and RAM, as a dip in the supply does."""
        with self.lock:
            pages = (self.chip.rows + 7) // 8
            self.ram = [bytearray(self.random.randbytes(self.chip.columns)) for _ in range(pages)]
            self.unwritten = {(com // 8, seg) for com in self.module.coms for seg in self.module.segs}
            self._reset()

    def noise(self, count: int = 8) -> None:
        """Takes random bytes as commands and as data, as a burst on the bus can. The driver is not blamed for them."""
        with self.lock:
            violations, commands_before = list(self.violations), len(self.commands)
            harmful = [op for op in self.chip.commands if op >= 0x20 and not 0x44 < op < 0x80]
            burst = [self.random.randrange(256) if index % 2 else self.random.choice(harmful) for index in range(count)]
            self.receive(0, burst)
            self.receive(1, self.random.randbytes(count))
            self.violations = violations
            del self.commands[commands_before:]
            self.last_scroll = LONG_AGO

    def _reset(self) -> None:
        if self.on:
            self._event("dark")
        self.registers = {
            ADDRESSING: 2,
            FADE: 0,
            CONTRAST: 0x7F,
            CHARGE_PUMP: 0x10,
            MULTIPLEX: self.chip.rows - 1,
            DC_DC: 0 if self.chip.solomon else 0x8B,
            OFFSET: 0,
            ZOOM: 0,
            COM_PINS: 0x12,
            COMMAND_LOCK: 0x12,
        }
        self.on = self.mirrored = self.reversed = self.inverse = self.all_on = self.scrolling = self.swapped = False
        self.start_line = self.page = self.column = self.home = 0
        self.window = [0, self.chip.columns - 1, 0, len(self.ram) - 1]
        self.pending: list[int] = []

    # Pins

    def set_reset(self, level: int) -> None:
        with self.lock:
            if level and not self.vdd:
                self.violate("RES# driven high while VDD is off")
            self.held_in_reset = not level
            self._event("reset high" if level else "reset low")
            if not level:
                self._reset()

    def set_vdd(self, level: int) -> None:
        with self.lock:
            if self.vdd == bool(level):
                return
            if not level:
                if self.on:
                    self.violate("VDD removed before display off")
                switched_vcc_is_on = self.vcc and self.vcc_changed > LONG_AGO
                if switched_vcc_is_on or self._vcc_is_settling():
                    self.violate("VDD removed less than 100 ms after VCC")
                self.brown_out()
            self._event("vdd on" if level else "vdd off")
            self.vdd = bool(level)

    def set_vcc(self, level: int) -> None:
        with self.lock:
            if self.vcc == bool(level):
                return
            if level and not self.vdd:
                self.violate("VCC applied while VDD is off")
            if not level and self.on:
                self.violate("VCC removed before display off")
            self.vcc, self.vcc_changed = bool(level), time.monotonic()
            self._event("vcc on" if level else "vcc off")

    def _vcc_is_settling(self) -> bool:
        return time.monotonic() - self.vcc_changed < VCC_SETTLE_SECONDS

    # Bus

    def addressed(self) -> bool:
        """Notes traffic for this module, and returns whether it listens."""
        if not self.vdd:
            self.violate("bus traffic while VDD is off")
        return self.plugged and self.vdd and not self.held_in_reset

    def status(self) -> int:
        return (0 if self.on else 0x40) | (0x06 if self.chip.solomon else 0x08)

    def i2c_write(self, payload: bytes) -> None:
        with self.lock:
            while len(payload) > 1:
                control = payload[0]
                if control & 0x3F:
                    self.violate(f"I2C control byte {control:02X}")
                # With the Co bit, another control byte follows after one byte.
                end = 2 if control & 0x80 else len(payload)
                self.receive(control >> 6 & 1, payload[1:end])
                payload = payload[end:]

    def receive(self, is_data: int, values: Iterable[int]) -> None:
        with self.lock:
            if self.addressed():
                for value in values:
                    self._receive_byte(is_data, value)

    def _receive_byte(self, is_data: int, value: int) -> None:
        if is_data:
            self._store(value)
        else:
            self._collect(value)

    def _is_locked(self) -> bool:
        return bool(self.registers[COMMAND_LOCK] & 4)

    def _in_page_mode(self) -> bool:
        return self.registers[ADDRESSING] & 3 >= 2

    # Data

    def _store(self, value: int) -> None:
        if self._is_locked():
            return
        if self.scrolling:
            self.violate("RAM written while scrolling")
        self._require_scroll_done("RAM written")
        self.data_bytes += 1
        self.last_write = time.monotonic()
        if self.column >= self.chip.columns or self.page >= len(self.ram):
            self.violate("data past the end of a page")
            return
        seg = self._seg_of(self.column)
        self.ram[self.page][seg] = value
        self.unwritten.discard((self.page, seg))
        if self._in_page_mode():
            wraps = self.column == self.chip.columns - 1 and self.module.chip in ("ssd1306", "ssd1309", "ssd1316")
            self.column = self.home if wraps else self.column + 1
        else:
            vertical = self.registers[ADDRESSING] & 3 == 1
            self.column, self.page = self._next_in_window(self.column, self.page, vertical)

    def _seg_of(self, column: int) -> int:
        return self.chip.columns - 1 - column if self.mirrored else column

    def _next_in_window(self, column: int, row: int, vertical: bool) -> tuple[int, int]:
        left, right, top, bottom = self.window
        next_column = column + 1 if column < right else left
        next_row = row + 1 if row < bottom else top
        if vertical:
            return (column if row < bottom else next_column), next_row
        return next_column, (row if column < right else next_row)

    # Commands

    def _collect(self, value: int) -> None:
        self.pending.append(value)
        arguments = self.chip.commands.get(self.pending[0])
        if arguments is None:
            self.violate(f"opcode {value:02X} is undefined on the {self.module.chip}")
            self.pending = []
        elif len(self.pending) > arguments:
            command, self.pending = tuple(self.pending), []
            self.commands.append(command)
            if command[0] == COMMAND_LOCK or not self._is_locked():
                self._execute(*command)

    def _execute(self, op: int, *args: int) -> None:
        if op < 0x20 or 0xB0 <= op <= 0xB7:
            self._address_page(op)
        elif op in (0x21, 0x22):
            self._address_window(op, *args)
        elif 0x40 <= op <= 0x7F:
            self.start_line = op & 0x3F
        elif 0xC0 <= op <= 0xCF:
            self.reversed = bool(op & 8)
        elif op in (0xAE, 0xAF):
            self._light(op == 0xAF)
        elif op in (0x2C, 0x2D) and args:
            pages = range(args[1] & 7, (args[3] & 7) + 1)
            columns = range(args[-2] & 0x7F, (args[-1] & 0x7F) + 1)
            self._scroll_one_column(pages, columns if op == 0x2C else columns[::-1])
        elif args:
            self._set_register(op, args[0])
        elif op & 0xFE in SWITCHES:
            setattr(self, SWITCHES[op & 0xFE], bool(op & 1))

    def _address_page(self, op: int) -> None:
        if not self._in_page_mode():
            self.violate("page-mode addressing outside page mode")
        if op >= 0xB0:
            self.page = op & 7
        elif op >= 0x10:
            self.column = self.home = self.column & 0x0F | (op & 0x0F) << 4
        else:
            self.column = self.home = self.column & 0xF0 | op

    def _address_window(self, op: int, first: int, last: int) -> None:
        if self._in_page_mode():
            self.violate("window addressing in page mode")
        elif op == 0x21:
            self.window[:2] = first & 0x7F, last & 0x7F
            self.column = first & 0x7F
        else:
            self.window[2:] = first & 7, last & 7
            self.page = first & 7

    def _require_scroll_done(self, what: str) -> None:
        if time.monotonic() - self.last_scroll < SCROLL_SECONDS:
            self.violate(f"{what} less than two frames after a one-column scroll")

    def _scroll_one_column(self, pages: range, columns: range) -> None:
        """Moves each column to the next in `columns`. Chips differ on what enters at the edge, so here it is noise."""
        self._require_scroll_done("a scroll")
        if len(columns) < 2 or not pages:
            self.violate("a one-column scroll of an empty window")
            return
        segs = [self._seg_of(column) for column in columns]
        for page in self.ram[pages.start:pages.stop]:
            moved = [self.random.randrange(256)] + [page[seg] for seg in segs]
            for seg, value in zip(segs, moved):
                page[seg] = value
        self.last_scroll = time.monotonic()

    def _set_register(self, op: int, value: int) -> None:
        if op == DC_DC and not self.chip.solomon and self.on:
            self.violate("AD sent while the display is on")
        if op == CONTRAST and value == 0 and self.module.chip in ("ssd1315", "ssd1316"):
            self.violate("contrast 00 is invalid on this chip")
        if self.module.pump and op == self.module.pump[0]:
            self._note_pump(op, value)
        self.registers[op] = value

    def _note_pump(self, op: int, value: int) -> None:
        enables = value & (4 if op == CHARGE_PUMP else 1)
        is_right = (op, value) == self.module.pump
        if enables and self.external_vcc:
            self.violate("charge pump enabled with an external supply")
        elif enables and not is_right:
            self.violate(f"charge pump set to {value:02X}, which is not this module's voltage")
        if self._is_pumping() and not is_right:
            self._event("pump off")

    def _is_pumping(self) -> bool:
        op, value = self.module.pump
        return self.registers[op] == value

    def _light(self, on: bool) -> None:
        if on and not self.on:
            if self.unwritten:
                self.violate("display on before the screen was cleared")
            if not self.vcc or self._vcc_is_settling():
                self.violate("display on less than 100 ms after VCC")
        if on != self.on:
            self._event("lit" if on else "dark")
        self.on = on

    # Glass

    def is_lit(self) -> bool:
        return self.on and self.plugged and self.vdd and self.vcc and (self.external_vcc or self._is_pumping())

    def picture(self) -> Optional[bytes]:
        """The glass as rows of bits, leftmost pixel in the high bit. None while dark or spoiled."""
        with self.lock:
            zoom = self.chip.solomon and self.registers[ZOOM] & 1
            fade = self.registers[FADE] & (0x30 if self.chip.solomon else 0x80)
            miswired = self.swapped or self.registers[COM_PINS] & 0x30 != self.module.pins & 0x30
            if not self.is_lit() or self.scrolling or zoom or fade or miswired:
                return None
            order = -1 if self.module.flipped else 1
            return b"".join(self._row(com, self.module.segs[::order]) for com in self.module.coms[::order])

    def _row(self, com: int, segs: range) -> bytes:
        scanned = (self.registers[MULTIPLEX] & 0x3F) + 1
        line = ((scanned - 1 - com if self.reversed else com) + self.registers[OFFSET]) % self.chip.rows
        page, bit = divmod((line + self.start_line) % self.chip.rows, 8)
        bits = 0
        if line < scanned:
            for seg in segs:
                lit = self.all_on or (self.ram[page][seg] >> bit & 1) != self.inverse
                bits = bits << 1 | lit
        return bits.to_bytes(len(segs) // 8, "big")
