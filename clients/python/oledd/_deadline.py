"""One time limit for all the steps of a call."""

from __future__ import annotations

import math
import threading
import time


class Deadline:
    def __init__(self, timeout: float | None) -> None:
        self._end = math.inf if timeout is None else time.monotonic() + timeout

    @property
    def left(self) -> float:
        """The seconds that are left, as a timeout that locks and conditions take."""
        return min(max(0.0, self._end - time.monotonic()), threading.TIMEOUT_MAX)
