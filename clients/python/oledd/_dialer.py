"""Finds the daemon's socket."""

from __future__ import annotations

import os
import socket
import time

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


def dial(paths: list[str], patience: float = 0) -> tuple[socket.socket, str]:
    """Connects to the first of the paths that answers, trying for `patience` seconds."""
    deadline = time.monotonic() + patience
    while True:
        try:
            return _dial_once(paths)
        except UnavailableError as failure:
            if isinstance(failure.__cause__, PermissionError) or time.monotonic() >= deadline:
                raise
        time.sleep(RETRY_PAUSE)


def _dial_once(paths: list[str]) -> tuple[socket.socket, str]:
    cause = None
    for path in paths:
        stream = socket.socket(socket.AF_UNIX, socket.SOCK_STREAM)
        # Whatever socket.setdefaulttimeout says, a quiet connection is not a broken one.
        stream.settimeout(None)
        try:
            stream.connect(path)
            return stream, path
        except OSError as failure:
            stream.close()
            cause = failure
    if isinstance(cause, PermissionError):
        advice = "join the oledd group (sudo usermod -aG oledd $USER) and log in again"
        raise UnavailableError(f"access to {paths[-1]} is denied: {advice}") from cause
    raise UnavailableError(f"oledd is not running: nothing answers at {' or '.join(paths)}") from cause
