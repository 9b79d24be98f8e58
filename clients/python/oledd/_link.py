"""Keeps a connection to the daemon: when one ends, it makes the next and restores what the last one held."""

from __future__ import annotations

import concurrent.futures
import contextlib
import socket
import threading
from typing import Any, Callable, NamedTuple

from ._connection import Connection, ConnectionEnded
from ._deadline import Deadline
from ._dialer import RETRY_PAUSE, dial
from ._request import Request
from ._state import ConnectionState
from .errors import RefusedError, UnavailableError

LONGEST_PAUSE = 1.0
STATUS_TIMEOUT = 2.0


class BusProgress(NamedTuple):
    sent: int
    is_resting: bool


class Link:
    def __init__(
        self,
        stream: socket.socket,
        path: str,
        panel: str | None,
        timeout: float | None,
        notified: Callable[[Any], None],
    ) -> None:
        self._path = path
        self._panel = panel
        self._timeout = timeout
        self._notified = notified
        self._state = ConnectionState()
        self._closed = threading.Event()
        self._changed = threading.Condition()
        self._connection = Connection(stream, notified)
        self._connection.accepted = self._state.record
        # Differs from the connection in use while it is being restored.
        self._newest = self._connection
        threading.Thread(target=self._keep, name="oledd link", daemon=True).start()

    @property
    def connected(self) -> bool:
        return not self._closed.is_set() and not self._connection.ended.is_set()

    def call(self, request: Request, repeatable: bool) -> Any:
        deadline = Deadline(self._timeout)
        for _ in range(2 if repeatable else 1):
            try:
                connection = self._open_connection(deadline)
                if self._state.needs_status(request):
                    connection.call(Request("status", {}).on(self._panel), deadline)
                return self._wait_for(connection.send(request.on(self._panel), deadline), request, deadline)
            except concurrent.futures.TimeoutError:
                raise UnavailableError(f"oledd at {self._path} does not answer") from None
            except ConnectionEnded:
                pass
        raise UnavailableError(f"oledd at {self._path} went away before it replied")

    def close(self) -> None:
        with self._changed:
            self._closed.set()
            self._newest.close()
            self._changed.notify_all()

    def _wait_for(self, reply: concurrent.futures.Future[Any], request: Request, deadline: Deadline) -> Any:
        """A bus with a low share can take longer over one picture than any sensible timeout."""
        before = None
        while request.waits_for_panel and not concurrent.futures.wait([reply], deadline.left).done:
            bus = self._ask_bus()
            if bus is None or reply.done():
                break
            if bus == before and not bus.is_resting:
                raise UnavailableError(f"oledd at {self._path} answers, but sends nothing to its panel")
            before, deadline = bus, Deadline(self._timeout)
        return reply.result(deadline.left)

    def _ask_bus(self) -> BusProgress | None:
        """Asks on a connection of its own, since the first is held up. None if the daemon doesn't say."""
        try:
            stream, _ = dial([self._path], Deadline(0))
            with contextlib.closing(Connection(stream, lambda event: None)) as connection:
                status = connection.call(Request("status", {}).on(self._panel), Deadline(STATUS_TIMEOUT))
            return BusProgress(status["counters"]["bytes"], status.get("bus_resting", False))
        except (UnavailableError, RefusedError, ConnectionEnded, concurrent.futures.TimeoutError):
            return None

    def _open_connection(self, deadline: Deadline) -> Connection:
        def settled() -> bool:
            return self.connected or self._closed.is_set() or self._connection.refusal is not None

        with self._changed:
            if not self._changed.wait_for(settled, deadline.left):
                raise UnavailableError(f"oledd at {self._path} went away and has not come back")
            if self._closed.is_set():
                raise ValueError("the client is closed")
            return self._connection

    def _keep(self) -> None:
        pause = RETRY_PAUSE
        while self._connection.ended.wait() and not self._closed.wait(pause):
            try:
                self._reconnect()
                pause = RETRY_PAUSE
            except (UnavailableError, ConnectionEnded):
                pause = min(pause + RETRY_PAUSE, LONGEST_PAUSE)

    def _reconnect(self) -> None:
        stream, _ = dial([self._path], Deadline(0))
        connection = Connection(stream, self._notified)
        with self._changed:
            self._newest = connection
            if self._closed.is_set():
                connection.close()
        for request in self._state.replay():
            # Another user took the name, say, or the panel is another size now. The rest is still worth having.
            with contextlib.suppress(RefusedError):
                connection.call(request.on(self._panel), Deadline(None))
        connection.accepted = self._state.record
        with self._changed:
            self._connection = connection
            self._changed.notify_all()
