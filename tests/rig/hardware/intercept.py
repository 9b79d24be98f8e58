"""Runs a program with stand-in /dev nodes, and answers its I2C, SPI and GPIO ioctls.

The program gets a private mount namespace in which the nodes exist, and a seccomp filter that hands those three
families of ioctls to this process. Needs root and Linux 5.19.
"""

from __future__ import annotations

import ctypes
import errno
import os
import platform
import select
import signal
import socket
import stat
import struct
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any, NoReturn, Optional, Protocol, Sequence

_libc = ctypes.CDLL(None, use_errno=True)

_NR_IOCTL, _NR_SECCOMP = {"x86_64": (16, 317), "aarch64": (29, 277)}[platform.machine()]
_CLONE_NEWNS = 0x20000
_MS_BIND, _MS_MOVE, _MS_REC, _MS_PRIVATE = 1 << 12, 1 << 13, 1 << 14, 1 << 18
_NOTIF_RECV, _NOTIF_SEND, _NOTIF_ADDFD = 0xC0502100, 0xC0182101, 0x40182103

# The type bytes of the ioctls of i2c-dev, spidev and gpio.
_FAMILIES = (0x07, 0x6B, 0xB4)


class Device(Protocol):
    def ioctl(self, call: Call) -> Optional[int]:
        """Returns the ioctl's result, None being 0, or raises OSError."""


class Call:
    """One ioctl in flight: its arguments, and access to the caller's memory."""

    def __init__(self, listener: int, notice: bytes) -> None:
        # struct seccomp_notif
        self._listener = listener
        self._id, self._pid = struct.unpack_from("QI", notice)
        fd, request, arg = struct.unpack_from("3Q", notice, 32)
        self._fd: int = fd & 0xFFFFFFFF
        self.request: int = request & 0xFFFFFFFF
        self.arg: int = arg

    @property
    def number(self) -> int:
        """The request within its family."""
        return self.request & 0xFF

    @property
    def size(self) -> int:
        """The size of the argument, as the request encodes it."""
        return self.request >> 16 & 0x3FFF

    def target(self) -> str:
        """The name of the node, or the `socket:[inode]`, that the call is aimed at."""
        return os.readlink(f"/proc/{self._pid}/fd/{self._fd}").removeprefix("/dev/")

    def open_file(self) -> tuple[int, int]:
        """The calling process and its descriptor, whichever of its threads calls."""
        status = Path(f"/proc/{self._pid}/status").read_text()
        return int(status.partition("Tgid:")[2].split()[0]), self._fd

    def read(self, address: int, size: int) -> bytes:
        with open(f"/proc/{self._pid}/mem", "rb", buffering=0) as memory:
            return os.pread(memory.fileno(), size, address)

    def write(self, address: int, data: bytes) -> None:
        with open(f"/proc/{self._pid}/mem", "wb", buffering=0) as memory:
            os.pwrite(memory.fileno(), data, address)

    def unpack(self, layout: str, address: int) -> tuple[Any, ...]:
        return struct.unpack(layout, self.read(address, struct.calcsize(layout)))

    def give(self, fd: int) -> int:
        """Copies one of this process's descriptors into the caller, and returns its number there."""
        request = struct.pack("Q4I", self._id, 0, fd, 0, os.O_CLOEXEC)
        return _check(_ioctl(self._listener, _NOTIF_ADDFD, ctypes.create_string_buffer(request)))

    def answer(self, value: int = 0, error: int = 0, pass_through: bool = False) -> None:
        # This fails only if the caller has been killed.
        reply = struct.pack("QqiI", self._id, value, -error, pass_through)
        _ioctl(self._listener, _NOTIF_SEND, ctypes.create_string_buffer(reply))


def refuse(code: int) -> NoReturn:
    raise OSError(code, os.strerror(code))


def spawn(command: Sequence[str], devices: dict[str, Device], **popen: Any) -> subprocess.Popen[Any]:
    """Starts `command`. `devices` maps a node's name under /dev to what answers its ioctls."""
    ours, theirs = socket.socketpair()
    nodes = [name for name in devices if not name.startswith("socket:")]

    def enter() -> None:
        # Under nohup or in a shell's background these are ignored, and the program would inherit that.
        for number in (signal.SIGHUP, signal.SIGINT):
            signal.signal(number, signal.SIG_DFL)
        _make_private_dev(scratch, nodes)
        socket.send_fds(theirs, [b"x"], [_install_filter()])

    with ours, theirs, tempfile.TemporaryDirectory(prefix="rig-dev-") as scratch:
        process = subprocess.Popen(command, preexec_fn=enter, **popen)
        _, [listener], _, _ = socket.recv_fds(ours, 1, 1)
    threading.Thread(target=_serve, args=(listener, devices), daemon=True).start()
    return process


def _serve(listener: int, devices: dict[str, Device]) -> None:
    """Answers calls until the program and all its children have ended."""
    waiting = select.poll()
    waiting.register(listener, select.POLLIN)
    while waiting.poll()[0][1] & select.POLLIN:
        notice = ctypes.create_string_buffer(80)
        if _ioctl(listener, _NOTIF_RECV, notice) < 0:
            # A signal interrupted the caller, which will call again.
            continue
        call = Call(listener, notice.raw)
        try:
            if device := devices.get(call.target()):
                call.answer(device.ioctl(call) or 0)
            else:
                call.answer(pass_through=True)
        except OSError as failure:
            call.answer(error=failure.errno or errno.EIO)
    os.close(listener)


def _make_private_dev(scratch: str, nodes: list[str]) -> None:
    _check(_libc.unshare(_CLONE_NEWNS))
    _mount("none", "/", flags=_MS_REC | _MS_PRIVATE)
    _mount("tmpfs", scratch, "tmpfs")

    # Each stand-in is another /dev/null.
    numbers = {name: os.stat(f"/dev/{name}").st_rdev for name in ("null", "zero", "random", "urandom", "tty")}
    numbers.update(dict.fromkeys(nodes, numbers["null"]))
    for name, number in numbers.items():
        os.mknod(f"{scratch}/{name}", stat.S_IFCHR, number)
        os.chmod(f"{scratch}/{name}", 0o666)
    for name in ("pts", "shm"):
        os.mkdir(f"{scratch}/{name}")
        _mount(f"/dev/{name}", f"{scratch}/{name}", flags=_MS_BIND)
    for name, target in (("fd", ""), ("stdin", "/0"), ("stdout", "/1"), ("stderr", "/2")):
        os.symlink(f"/proc/self/fd{target}", f"{scratch}/{name}")
    _mount(scratch, "/dev", flags=_MS_MOVE)

    # libgpiod checks a chip's node against sysfs before it trusts it.
    _mount("tmpfs", "/sys/bus", "tmpfs")
    for name in nodes:
        if name.startswith("gpiochip"):
            folder = Path("/sys/bus/gpio/devices", name)
            folder.mkdir(parents=True)
            (folder / "dev").write_text("1:3\n")


def _install_filter() -> int:
    """Returns the descriptor on which the filtered calls arrive."""
    load, jump_if_equal, shift_right, mask, leave = 0x20, 0x15, 0x74, 0x54, 0x06
    allow, notify = 0x7FFF0000, 0x7FC00000
    call_number, second_argument = 0, 24
    count = len(_FAMILIES)

    # Classic BPF: the operation, the steps to skip if true and if false, and the operand.
    program = [
        (load, 0, 0, call_number),
        (jump_if_equal, 0, count + 3, _NR_IOCTL),
        (load, 0, 0, second_argument),
        (shift_right, 0, 0, 8),
        (mask, 0, 0, 0xFF),
        *((jump_if_equal, count - index, 0, family) for index, family in enumerate(_FAMILIES)),
        (leave, 0, 0, allow),
        (leave, 0, 0, notify),
    ]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in program))
    header = ctypes.create_string_buffer(struct.pack("HP", len(program), ctypes.addressof(code)))
    set_mode_filter, new_listener, wait_killable = 1, 8, 32
    return _check(_libc.syscall(_NR_SECCOMP, set_mode_filter, new_listener | wait_killable, header))


def _mount(source: str, target: str, kind: str = "", flags: int = 0) -> None:
    _check(_libc.mount(source.encode(), target.encode(), kind.encode(), ctypes.c_ulong(flags), None))


def _ioctl(fd: int, request: int, buffer: ctypes.Array[ctypes.c_char]) -> int:
    return int(_libc.ioctl(fd, ctypes.c_ulong(request), buffer))


def _check(result: int) -> int:
    if result < 0:
        refuse(ctypes.get_errno())
    return result
