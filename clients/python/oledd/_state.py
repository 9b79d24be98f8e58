"""What the daemon forgets when a connection closes: transient layers and values, the hold and the subscription."""

from __future__ import annotations

import math
import re
import time
from collections.abc import Iterator
from typing import Any

from ._request import Request
from ._shadow import ShadowBitmap, Size

SECONDS_IN = {"ms": 0.001, "mil": 0.001, "": 1, "s": 1, "m": 60, "h": 3600, "d": 86400}


class ConnectionState:
    def __init__(self) -> None:
        # In order of creation, which decides what is on top.
        self._layers: dict[str, LayerRecord] = {}
        self._values: dict[str, ValueRecord] = {}
        self._standing: dict[str, Request] = {}
        self._panel: Size = (0, 0)
        self._is_grey = False
        self._knows_panel = False

    def needs_status(self, request: Request) -> bool:
        """Whether a "status" must go first, because recording the request may take the panel's size."""
        return not self._knows_panel and any(
            ("width" in params or "height" in params) and (method == "layer.draw" or "data" not in params)
            for method, params in _changes(request)
        )

    def record(self, request: Request, result: Any) -> None:
        """Notes a request that the daemon has carried out."""
        for method, given in _changes(request):
            params = {name: value for name, value in given.items() if name != "wait"}
            if method in ("layer.set", "layer.draw"):
                self._change(method, params)
            elif method == "layer.remove":
                self._layers.pop(params["name"], None)
            elif method == "layer.clear":
                self._layers.clear()
            elif method == "value.set" and params.get("transient"):
                if params["name"] not in self._values:
                    self._forget_expired()
                self._values[params["name"]] = ValueRecord(params)
            elif method in ("value.set", "value.remove"):
                self._values.pop(params["name"], None)
            elif method == "value.replace":
                self._replace_values(params)
            elif method in ("hold", "subscribe"):
                self._standing[method] = Request(method, params)
            elif method == "status" and "width" in result:
                self._panel, self._knows_panel = (result["width"], result["height"]), True
                self._is_grey = result.get("depth", 1) > 1

    def replay(self) -> list[Request]:
        """The requests that bring a new connection to the same state."""
        self._forget_expired()
        self._knows_panel = False
        requests = [*self._standing.values(), *(value.replay() for value in self._values.values())]
        for layer in self._layers.values():
            if layer.fields.get("transient"):
                requests.extend(layer.replay())
        return requests

    def _change(self, method: str, params: dict[str, Any]) -> None:
        self._forget_expired()
        layer = self._layers.setdefault(params["name"], LayerRecord(params["name"]))
        layer.touched = time.monotonic()
        before = layer.size(self._panel)
        if method == "layer.set":
            layer.fields.update((name, value) for name, value in params.items() if name != "data")
        if method == "layer.draw" and "width" in params:
            layer.pixels.draw(params, before, self._is_grey)
        elif "data" in params:
            layer.pixels = ShadowBitmap(None if params["data"] is None else params)
            # These pixels may have the panel's size, which a reload may have changed since the last status.
            self._knows_panel &= layer.has_own_size
        elif (after := layer.size(self._panel)) != before:
            layer.pixels.resize(before, after, self._is_grey)

    def _replace_values(self, params: dict[str, Any]) -> None:
        self._forget_expired()
        starts = tuple(f"{key}." for key in params["under"])
        self._values = {name: value for name, value in self._values.items() if not f"{name}.".startswith(starts)}
        for entry in params["values"]:
            self._values.pop(entry["name"], None)
            if params["transient"] and entry["value"] is not None:
                self._values[entry["name"]] = ValueRecord({**entry, "ttl": params["ttl"], "transient": True})

    def _forget_expired(self) -> None:
        self._layers = {name: layer for name, layer in self._layers.items() if not layer.expired}
        self._values = {name: value for name, value in self._values.items() if value.seconds_left > 0}


class ValueRecord:
    """One transient value as this client last set it."""

    def __init__(self, params: dict[str, Any]) -> None:
        self._params = params
        self._expires = time.monotonic() + seconds(params.get("ttl"))

    @property
    def seconds_left(self) -> float:
        return self._expires - time.monotonic()

    def replay(self) -> Request:
        return Request("value.set", {**self._params, "ttl": None if self._expires == math.inf else self.seconds_left})


class LayerRecord:
    """One layer as this client last set and drew it."""

    def __init__(self, name: str) -> None:
        self.fields: dict[str, Any] = {"name": name}
        self.pixels = ShadowBitmap()
        self.touched = time.monotonic()

    @property
    def expired(self) -> bool:
        return time.monotonic() - self.touched >= seconds(self.fields.get("ttl"))

    @property
    def has_own_size(self) -> bool:
        return bool(self.fields.get("width") and self.fields.get("height"))

    def size(self, panel: Size) -> Size:
        return int(self.fields.get("width") or panel[0]), int(self.fields.get("height") or panel[1])

    def replay(self) -> Iterator[Request]:
        yield Request("layer.set", self.fields)
        if draw := self.pixels.to_draw():
            yield Request("layer.draw", {"name": self.fields["name"], **draw})


def seconds(duration: float | str | None) -> float:
    """The length of a duration that the daemon has accepted, such as 1.5, "1500ms", "2 Hours" or "never"."""
    if isinstance(duration, (int, float)):
        return duration
    # The first letters of a unit are enough to tell it from the others.
    spelling = re.search(r"([0-9.]+)[^a-z]*(ms|mil|[smhd]|)", (duration or "never").lower())
    return float(spelling[1]) * SECONDS_IN[spelling[2]] if spelling else math.inf


def _changes(request: Request) -> list[tuple[str, dict[str, Any]]]:
    """The method and parameters of each step of a commit, or of any other request itself."""
    if request.method == "commit":
        return [(change["method"], change["params"]) for change in request.params["changes"]]
    return [(request.method, request.params)]
