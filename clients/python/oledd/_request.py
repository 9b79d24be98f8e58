"""Requests as they go on the wire."""

from __future__ import annotations

import base64
import json
from datetime import timedelta
from typing import Any, NamedTuple

from .errors import ErrorCode, RefusedError

LONGEST_MESSAGE = 1 << 20


class Request(NamedTuple):
    method: str
    params: dict[str, Any]

    def on(self, panel: str | None) -> Request:
        return self if panel is None else Request(self.method, {**self.params, "panel": panel})

    @property
    def waits_for_panel(self) -> bool:
        """Whether the reply comes only once the panel has taken a picture."""
        return self.method in ("sync", "screenshot") or bool(self.params.get("wait"))

    def to_line(self, number: int) -> bytes:
        message = {"jsonrpc": "2.0", "id": number, "method": self.method, "params": self.params}
        text = json.dumps(message, separators=(",", ":"), allow_nan=False, ensure_ascii=False, default=_encode)
        # File names and command output can hold lone surrogates, which stand for bytes that are not UTF-8.
        line = text.encode(errors="replace") + b"\n"
        if len(line) > LONGEST_MESSAGE:
            cause = f"the message has {len(line)} bytes; the limit on its size is 1 MiB"
            raise RefusedError(ErrorCode.LIMIT_EXCEEDED, cause)
        return line


def _encode(value: object) -> object:
    if isinstance(value, (bytes, bytearray, memoryview)):
        return base64.b64encode(value).decode()
    if isinstance(value, timedelta):
        return value.total_seconds()
    raise TypeError(f"a {type(value).__name__} cannot be sent to oledd")
