"""What the daemon forgets when a connection closes: transient layers, the hold and the subscription."""

from __future__ import annotations

import time
from typing import Any

from ._request import Request

FIRST_SWEEP = 64


class LayerRecord:
    """One layer as this client last set and drew it."""

    def __init__(self, name: str) -> None:
        self.fields: dict[str, Any] = {"name": name}
        self.draws: list[dict[str, Any]] = []
        self.touched = time.monotonic()
        self._sweep_at = FIRST_SWEEP

    @property
    def expired(self) -> bool:
        ttl = self.fields.get("ttl")
        return isinstance(ttl, (int, float)) and time.monotonic() - self.touched >= ttl

    def update(self, params: dict[str, Any]) -> None:
        resized = any(side in params and params[side] != self.fields.get(side) for side in ("width", "height"))
        if resized or "data" in params:
            self.draws.clear()
        self.fields.update(params)

    def draw(self, params: dict[str, Any]) -> None:
        if "width" not in params:
            self.draws.clear()
        self.draws.append(params)
        if len(self.draws) >= self._sweep_at:
            self._drop_covered_draws()
            self._sweep_at = max(FIRST_SWEEP, 2 * len(self.draws))

    def _drop_covered_draws(self) -> None:
        painted: dict[int, int] = {}
        visible = [draw for draw in reversed(self.draws) if "width" not in draw or _paint(draw, painted)]
        self.draws = visible[::-1]


class ConnectionState:
    def __init__(self) -> None:
        # In order of creation, which decides what is on top.
        self._layers: dict[str, LayerRecord] = {}
        self._standing: dict[str, Request] = {}

    def record(self, request: Request) -> None:
        """Notes a request that the daemon has carried out."""
        method = request.method
        params = {name: value for name, value in request.params.items() if name != "wait"}
        if method == "commit":
            panel = {"panel": params["panel"]} if "panel" in params else {}
            for change in params["changes"]:
                self.record(Request(change["method"], {**change["params"], **panel}))
        elif method == "layer.set":
            self._touch(params["name"]).update(params)
        elif method == "layer.draw":
            self._touch(params["name"]).draw(params)
        elif method == "layer.remove":
            self._layers.pop(params["name"], None)
        elif method == "layer.clear":
            self._layers.clear()
        elif method in ("hold", "subscribe"):
            self._standing[method] = Request(method, params)

    def replay(self) -> list[Request]:
        """The requests that bring a new connection to the same state."""
        self._forget_expired()
        requests = list(self._standing.values())
        for layer in self._layers.values():
            if layer.fields.get("transient"):
                requests.append(Request("layer.set", layer.fields))
                requests.extend(Request("layer.draw", draw) for draw in layer.draws)
        return requests

    def _touch(self, name: str) -> LayerRecord:
        self._forget_expired()
        layer = self._layers.setdefault(name, LayerRecord(name))
        layer.touched = time.monotonic()
        return layer

    def _forget_expired(self) -> None:
        self._layers = {name: layer for name, layer in self._layers.items() if not layer.expired}


def _paint(draw: dict[str, Any], painted: dict[int, int]) -> bool:
    """Adds a draw's rectangle to a mask of bits for each row, and says whether any of it was not painted yet."""
    columns = ((1 << draw["width"]) - 1) << draw["x"]
    fresh = False
    for y in range(draw["y"], draw["y"] + draw["height"]):
        before = painted.get(y, 0)
        painted[y] = before | columns
        fresh = fresh or painted[y] != before
    return fresh
