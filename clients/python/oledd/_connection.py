"""JSON-RPC on one socket, for as long as that lasts."""

from __future__ import annotations

import contextlib
import itertools
import json
import select
import socket
import threading
from concurrent.futures import Future, TimeoutError
from typing import Any, Callable

from ._deadline import Deadline
from ._request import Request
from .errors import ErrorCode, RefusedError

# poll() takes at most 2**31 milliseconds.
LONGEST_POLL = 3600


class ConnectionEnded(Exception):
    """The connection ended before the reply."""


class Connection:
    def __init__(self, stream: socket.socket, notified: Callable[[Any], None]) -> None:
        # Told of each request that the daemon carried out and of its result, in the daemon's order.
        self.accepted: Callable[[Request, Any], None] = lambda request, result: None
        # Set if the daemon turned the connection itself away; every call then gets its reason.
        self.refusal: RefusedError | None = None
        self.ended = threading.Event()
        self._stream = stream
        self._notified = notified
        self._numbers = itertools.count(1)
        self._pending: dict[int, tuple[Request, Future[Any]]] = {}
        self._pending_lock = threading.Lock()
        self._writing = threading.Lock()
        threading.Thread(target=self._read, name="oledd reader", daemon=True).start()

    def call(self, request: Request, deadline: Deadline) -> Any:
        """Sends a request and returns its result, or raises TimeoutError."""
        return self.send(request, deadline).result(deadline.left)

    def send(self, request: Request, deadline: Deadline) -> Future[Any]:
        number = next(self._numbers)
        line = request.to_line(number)
        reply: Future[Any] = Future()
        left = deadline.left
        if not self._writing.acquire(timeout=-1 if left is None else left):
            raise TimeoutError
        try:
            with self._pending_lock:
                if self.ended.is_set():
                    raise self.refusal or ConnectionEnded()
                # Read back from the line, so that the caller may go on changing its own lists and buffers.
                self._pending[number] = Request(request.method, json.loads(line)["params"]), reply
            self._write(line, deadline)
        finally:
            self._writing.release()
        return reply

    def close(self) -> None:
        with contextlib.suppress(OSError):
            self._stream.shutdown(socket.SHUT_RDWR)

    def _write(self, line: bytes, deadline: Deadline) -> None:
        rest = memoryview(line)
        try:
            while rest:
                try:
                    rest = rest[self._stream.send(rest, socket.MSG_DONTWAIT | socket.MSG_NOSIGNAL):]
                except BlockingIOError:
                    left = deadline.left
                    if left == 0:
                        break
                    room = select.poll()
                    room.register(self._stream, select.POLLOUT)
                    room.poll(None if left is None else min(left, LONGEST_POLL) * 1000)
        except (OSError, ValueError):
            # The connection has ended. The reader reports that, after whatever the daemon had left to say.
            return
        except BaseException:
            self.close()
            raise
        if rest:
            # Half a line would spoil the next request, so that one gets a new connection.
            self.close()
            raise TimeoutError

    def _read(self) -> None:
        try:
            # A reset and a line cut short end the connection like any other close.
            with self._stream, self._stream.makefile("rb") as lines, contextlib.suppress(OSError, ValueError):
                for line in lines:
                    self._receive(json.loads(line))
        finally:
            with self._pending_lock:
                self.ended.set()
                for _, reply in self._pending.values():
                    reply.set_exception(self.refusal or ConnectionEnded())

    def _receive(self, message: dict[str, Any]) -> None:
        if "params" in message:
            self._notified(message["params"])
            return
        with self._pending_lock:
            # An error with no id is about the oldest request, which was unreadable, or the connection itself.
            oldest: int = min(self._pending, default=0)
            call = self._pending.pop(message.get("id") or oldest, None)
        if "error" in message:
            error = message["error"]
            refusal = RefusedError(error["code"], error["message"], (error.get("data") or {}).get("field"))
            if call:
                # What was gone already must not be restored either.
                if refusal.code == ErrorCode.NOT_FOUND and call[0].method in ("layer.remove", "value.remove"):
                    self.accepted(call[0], None)
                call[1].set_exception(refusal)
            else:
                self.refusal = refusal
        elif call:
            request, reply = call
            self.accepted(request, message["result"])
            reply.set_result(message["result"])
