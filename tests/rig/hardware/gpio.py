"""The GPIO character device, in both versions of its API. Numbers and offsets are those of linux/gpio.h."""

from __future__ import annotations

import errno
import os
import select
import socket
import struct
import time
from typing import Callable, Sequence

from .intercept import Call, Device, refuse

CHIP_INFO = 0x01
V1_LINE_INFO, V1_LINE_HANDLE, V1_LINE_EVENT, V1_GET_VALUES, V1_SET_VALUES, V1_SET_CONFIG = 2, 3, 4, 8, 9, 10
V2_LINE_INFO, V2_GET_LINE, V2_SET_CONFIG, V2_GET_VALUES, V2_SET_VALUES = 5, 7, 13, 14, 15

V1_OUTPUT, V1_ACTIVE_LOW = 2, 4
V2_ACTIVE_LOW, V2_INPUT, V2_OUTPUT = 2, 4, 8
V2_ATTRIBUTE_FLAGS, V2_ATTRIBUTE_VALUES = 1, 2
RISING, FALLING = 1, 2


class GpioChip:
    """A chip of 54 lines. `watchers` hear of each (line, level) that changes."""

    LINES = 54

    def __init__(self, registry: dict[str, Device]) -> None:
        self.registry = registry
        self.levels: dict[int, int] = {}
        self.watchers: list[Callable[[int, int], None]] = []
        self._requests: list[LineRequest] = []

    def drive(self, line: int, level: int) -> None:
        if self.levels.get(line) != level:
            self.levels[line] = level
            for watcher in self.watchers:
                watcher(line, level)

    def press(self, line: int, level: int) -> None:
        """Sets an input line, as a button would, and reports the edge to whoever asked."""
        self.levels[line] = level
        for request in self._open_requests():
            request.edge(line, level)

    def ioctl(self, call: Call) -> None:
        if call.number == CHIP_INFO:
            call.write(call.arg, struct.pack("32s32sI", b"gpiochip0", b"pinctrl-bcm2711", self.LINES))
        elif call.number in (V1_LINE_INFO, V2_LINE_INFO):
            self._describe_line(call)
        elif call.number == V1_LINE_HANDLE:
            lines = _lines_of(call, count_at=356)
            self._grant(call, lines, version=1, fd_at=360).configure_v1(call, call.arg + 256)
        elif call.number == V1_LINE_EVENT:
            line, flags, edges = call.unpack("3I", call.arg)
            request = self._grant(call, [line], version=1, fd_at=44)
            request.inverted = {line} if flags & V1_ACTIVE_LOW else set()
            request.edges = {line: edges}
        elif call.number == V2_GET_LINE:
            lines = _lines_of(call, count_at=560)
            self._grant(call, lines, version=2, fd_at=588).configure_v2(call, call.arg + 288)
        else:
            refuse(errno.EINVAL)

    def _open_requests(self) -> list[LineRequest]:
        self._requests = [request for request in self._requests if request.is_open()]
        return self._requests

    def _describe_line(self, call: Call) -> None:
        is_v1 = call.number == V1_LINE_INFO
        line = call.unpack("I", call.arg if is_v1 else call.arg + 64)[0]
        if line >= self.LINES:
            refuse(errno.EINVAL)
        name = b"GPIO%d" % line
        used = any(line in request.lines for request in self._open_requests())
        output = any(line in request.outputs for request in self._open_requests())
        if is_v1:
            info = struct.pack("II32s32s", line, used | (V1_OUTPUT if output else 0), name, b"")
        else:
            info = struct.pack("32s32sIIQ", name, b"", line, 0, used | (V2_OUTPUT if output else V2_INPUT))
        call.write(call.arg, info)

    def _grant(self, call: Call, lines: Sequence[int], version: int, fd_at: int) -> LineRequest:
        if max(lines) >= self.LINES:
            refuse(errno.EINVAL)
        if any(set(lines) & set(request.lines) for request in self._open_requests()):
            refuse(errno.EBUSY)

        # The caller gets one end of a socket, so it can read edges from it, and closing it frees the lines.
        ours, theirs = socket.socketpair()
        request = LineRequest(self, lines, version, ours)
        self._requests.append(request)
        with theirs:
            self.registry[f"socket:[{os.fstat(theirs.fileno()).st_ino}]"] = request
            call.write(call.arg + fd_at, struct.pack("i", call.give(theirs.fileno())))
        return request


def _lines_of(call: Call, count_at: int) -> Sequence[int]:
    count = call.unpack("I", call.arg + count_at)[0]
    return call.unpack(f"{count}I", call.arg)


class LineRequest:
    """What answers on the descriptor that a request for lines returns."""

    def __init__(self, chip: GpioChip, lines: Sequence[int], version: int, channel: socket.socket) -> None:
        self.chip, self.lines, self.version, self.channel = chip, list(lines), version, channel
        self.outputs: set[int] = set()
        self.inverted: set[int] = set()
        self.edges: dict[int, int] = {}

    def is_open(self) -> bool:
        has_ended, _, _ = select.select([self.channel], [], [], 0)
        return not has_ended

    def edge(self, line: int, level: int) -> None:
        kind = RISING if level != (line in self.inverted) else FALLING
        if not self.edges.get(line, 0) & kind:
            return
        if self.version == 1:
            self.channel.send(struct.pack("QI4x", time.monotonic_ns(), kind))
        else:
            self.channel.send(struct.pack("QII32x", time.monotonic_ns(), kind, line))

    def configure_v1(self, call: Call, address: int) -> None:
        flags, values = call.unpack("I64s", address)
        self.inverted = set(self.lines) if flags & V1_ACTIVE_LOW else set()
        self.outputs = set(self.lines) if flags & V1_OUTPUT else set()
        if self.outputs:
            self._set_each(values)

    def configure_v2(self, call: Call, address: int) -> None:
        default_flags, count = call.unpack("QI", address)
        attributes = [call.unpack("I4xQQ", address + 32 + 24 * index) for index in range(count)]
        self.outputs, self.inverted = set(), set()
        for bit, line in enumerate(self.lines):
            # Of several attributes of a kind, the first counts.
            own = {kind: value for kind, value, mask in reversed(attributes) if mask >> bit & 1}
            flags = own.get(V2_ATTRIBUTE_FLAGS, default_flags)
            self.edges[line] = flags >> 4 & (RISING | FALLING)
            if flags & V2_ACTIVE_LOW:
                self.inverted.add(line)
            if flags & V2_OUTPUT:
                self.outputs.add(line)
                self._set(line, own.get(V2_ATTRIBUTE_VALUES, 0) >> bit & 1)

    def ioctl(self, call: Call) -> None:
        if call.number == V1_GET_VALUES:
            call.write(call.arg, bytes(self._get(line) for line in self.lines))
        elif call.number == V1_SET_VALUES:
            self._set_each(call.read(call.arg, 64))
        elif call.number == V1_SET_CONFIG:
            self.configure_v1(call, call.arg)
        elif call.number == V2_SET_CONFIG:
            self.configure_v2(call, call.arg)
        elif call.number == V2_GET_VALUES:
            values = sum(self._get(line) << bit for bit, line in enumerate(self.lines))
            call.write(call.arg, struct.pack("Q", values))
        elif call.number == V2_SET_VALUES:
            values, mask = call.unpack("QQ", call.arg)
            for bit, line in enumerate(self.lines):
                if mask >> bit & 1:
                    self._set(line, values >> bit & 1)
        else:
            refuse(errno.EINVAL)

    def _get(self, line: int) -> int:
        return self.chip.levels.get(line, 1) ^ (line in self.inverted)

    def _set(self, line: int, value: int) -> None:
        if line not in self.outputs:
            refuse(errno.EPERM)
        self.chip.drive(line, int(bool(value) != (line in self.inverted)))

    def _set_each(self, values: bytes) -> None:
        for line, value in zip(self.lines, values):
            self._set(line, value)
