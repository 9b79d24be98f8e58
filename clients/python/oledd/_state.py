"""What the daemon forgets when a connection closes: transient layers, the hold and the subscription."""

from __future__ import annotations

import time

from ._record import LayerRecord
from ._request import Request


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
            for change in params["changes"]:
                self.record(Request(change["method"], change["params"]))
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
                requests.extend(layer.replay())
        return requests

    def _touch(self, name: str) -> LayerRecord:
        self._forget_expired()
        layer = self._layers.setdefault(name, LayerRecord(name))
        layer.touched = time.monotonic()
        return layer

    def _forget_expired(self) -> None:
        self._layers = {name: layer for name, layer in self._layers.items() if not layer.expired}
