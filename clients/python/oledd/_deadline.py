"""One time limit for all the steps of a call."""

from __future__ import annotations

import math
import time


class Deadline:
    def __init__(self, timeout: float | None) -> None:
        self._end = math.inf if timeout is None else time.monotonic() + timeout

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._end

    @property
    def left(self) -> float | None:
        """The seconds that are left, or None for no limit. A huge number could overflow a 32-bit time_t."""
        return None if self._end == math.inf else max(0.0, self._end - time.monotonic())
