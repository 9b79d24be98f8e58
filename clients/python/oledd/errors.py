"""What calls raise."""

from __future__ import annotations

from enum import IntEnum


class ErrorCode(IntEnum):
    """Why a request was refused."""

    PARSE_ERROR = -32700
    INVALID_REQUEST = -32600
    UNKNOWN_METHOD = -32601
    INVALID_PARAMS = -32602
    FAILED = -32603
    NOT_FOUND = 1
    ACCESS_DENIED = 2
    LIMIT_EXCEEDED = 3
    INVALID_CONFIGURATION = 4


class OleddError(Exception):
    """The base of this package's exceptions."""


class RefusedError(OleddError):
    """The daemon refused a request. Nothing changed, and the client can still be used.

    `code` is one of `ErrorCode`, and `field` names the field at fault, if there is one.
    """

    def __init__(self, code: int, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.field = field


class UnavailableError(OleddError, ConnectionError):
    """The daemon is not running, does not let this user in, went away or does not answer."""
