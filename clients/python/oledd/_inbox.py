"""Events that have arrived and are not read yet."""

from __future__ import annotations

import threading
from collections import deque

from .results import Event


class Inbox:
    def __init__(self) -> None:
        self._events: deque[Event] = deque(maxlen=1024)
        self._changed = threading.Condition()
        self._closed = False

    def put(self, event: Event) -> None:
        with self._changed:
            self._events.append(event)
            self._changed.notify()

    def take(self, timeout: float | None) -> Event | None:
        with self._changed:
            self._changed.wait_for(lambda: self._events or self._closed, timeout)
            return self._events.popleft() if self._events else None

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
