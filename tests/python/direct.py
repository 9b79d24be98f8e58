"""Runs a program directly on the rig's module. Unlike the rig's own runner it needs no root, and it sees write()."""

import ctypes
import fcntl
import os
import platform
import select
import socket
import struct
import subprocess
import sys
import threading

from rig import ROOT

sys.path.append(str(ROOT))
from tests.rig.hardware.devices import I2cAdapter  # noqa: E402
from tests.rig.hardware.intercept import Call  # noqa: E402
from tests.rig.hardware.panel import Panel  # noqa: E402

OPENAT, WRITE, IOCTL, SECCOMP = {"x86_64": (257, 1, 16, 317), "aarch64": (56, 64, 29, 277)}[platform.machine()]
RECEIVE = 0xC0502100


def picture_of(command, model, **options):
    """What the glass shows once the program has ended."""
    panel = Panel(model)
    ours, theirs = socket.socketpair()
    with ours, theirs:
        server = threading.Thread(target=_serve, args=(ours, panel), daemon=True)
        server.start()
        subprocess.run(command, preexec_fn=lambda: _trap_calls(theirs), check=True, timeout=120, **options)
        server.join()
    return panel.picture()


def _trap_calls(channel):
    load, jump_if_equal, leave, allow, notify = 0x20, 0x15, 0x06, 0x7FFF0000, 0x7FC00000
    steps = [
        (load, 0, 0, 0),
        *((jump_if_equal, 3 - index, 0, number) for index, number in enumerate((OPENAT, WRITE, IOCTL))),
        (leave, 0, 0, allow),
        (leave, 0, 0, notify),
    ]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    no_new_privileges, set_filter, new_listener, wait_killable = 38, 1, 8, 32
    libc = ctypes.CDLL(None)
    libc.prctl(no_new_privileges, 1, 0, 0, 0)
    header = struct.pack("HP", len(steps), ctypes.addressof(code))
    socket.send_fds(channel, [b"x"], [libc.syscall(SECCOMP, set_filter, new_listener | wait_killable, header)])


def _serve(channel, panel):
    _, [listener], _, _ = socket.recv_fds(channel, 1, 1)
    adapter, node = I2cAdapter({0x3C: panel}), os.memfd_create("bus")
    waiting = select.poll()
    waiting.register(listener, select.POLLIN)
    while waiting.poll()[0][1] & select.POLLIN:
        notice = bytearray(80)
        try:
            fcntl.ioctl(listener, RECEIVE, notice)
        except OSError:
            continue
        call = Call(listener, notice)
        number, address = struct.unpack_from("i20xQ", notice, 16)
        try:
            if number == OPENAT and call.read(address, 9) == b"/dev/i2c-":
                call.answer(call.give(node))
            elif number == OPENAT or not call.target().startswith("/memfd:bus"):
                call.answer(pass_through=True)
            elif number == WRITE:
                panel.i2c_write(call.read(address, call.arg))
                call.answer(call.arg)
            else:
                call.answer(adapter.ioctl(call))
        except OSError as failure:
            call.answer(error=failure.errno)
    os.close(listener)
    os.close(node)
