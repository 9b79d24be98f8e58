"""Draw on an OLED panel that oledd drives."""

from .client import Client
from .errors import ErrorCode, OleddError, RefusedError, UnavailableError
from .layers import Commit

__all__ = ["Client", "Commit", "ErrorCode", "OleddError", "RefusedError", "UnavailableError"]
