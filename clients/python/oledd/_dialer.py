"""Finds the daemon's socket."""

from __future__ import annotations

import os
import socket
import time

from ._deadline import Deadline
from .errors import UnavailableError

RETRY_PAUSE = 0.1


def candidates(given: str | None) -> list[str]:
    given = given or os.environ.get("OLEDD_SOCKET")
    if given:
        return [os.path.abspath(given)]
    # Not /tmp, where another user could get there first.
    home = os.environ.get("HOME")
    own = os.environ.get("XDG_RUNTIME_DIR") or (home and os.path.join(home, ".cache"))
    return [os.path.join(folder, "oledd", "oledd.sock") for folder in (own, "/run") if folder]


def dial(paths: list[str], deadline: Deadline, wait_for_daemon: bool = False) -> tuple[socket.socket, str]:
    """Connects to the first of the paths that answers. Until the deadline, it waits for a daemon that is busy."""
    while True:
        try:
            return _dial_once(paths)
        except UnavailableError as failure:
            busy = isinstance(failure.__cause__, BlockingIOError)
            awaited = wait_for_daemon and not isinstance(failure.__cause__, PermissionError)
            if not (busy or awaited) or deadline.passed:
                raise
        time.sleep(RETRY_PAUSE)


def _dial_once(paths: list[str]) -> tuple[socket.socket, str]:
    cause = None
    for path in paths:
        stream = socket.socket(socket.AF_UNIX, socket.SOCK_STREAM)
        try:
            # A blocking connect would wait for ever while the daemon's backlog is full.
            stream.setblocking(False)
            stream.connect(path)
            stream.setblocking(True)
            return stream, path
        except OSError as failure:
            stream.close()
            if isinstance(failure, BlockingIOError):
                raise UnavailableError(f"oledd at {path} does not answer") from failure
            cause = failure
    if isinstance(cause, PermissionError):
        advice = "join the oledd group (sudo usermod -aG oledd $USER) and log in again"
        raise UnavailableError(f"access to {paths[-1]} is denied: {advice}") from cause
    raise UnavailableError(f"oledd is not running: nothing answers at {' or '.join(paths)}") from cause
