"""One layer as a client last set and drew it."""

from __future__ import annotations

import math
import re
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from ._request import Request

FIRST_SWEEP = 64
SECONDS_IN = {"ms": 0.001, "mil": 0.001, "": 1, "s": 1, "m": 60, "h": 3600, "d": 86400}


def seconds(duration: float | str | None) -> float:
    """The length of a duration that the daemon has accepted, such as 1.5, "1500ms", "2 Hours" or "never"."""
    if isinstance(duration, (int, float)):
        return duration
    # The first letters of a unit are enough to tell it from the others.
    spelling = re.search(r"([0-9.]+)[^a-z]*(ms|mil|[smhd]|)", (duration or "never").lower())
    return float(spelling[1]) * SECONDS_IN[spelling[2]] if spelling else math.inf


class Draw(NamedTuple):
    params: dict[str, Any]
    layer_size: dict[str, int | None]


class LayerRecord:
    def __init__(self, name: str) -> None:
        self.fields: dict[str, Any] = {"name": name}
        self.touched = time.monotonic()
        self._draws: list[Draw] = []
        self._sweep_at = FIRST_SWEEP

    @property
    def expired(self) -> bool:
        return time.monotonic() - self.touched >= seconds(self.fields.get("ttl"))

    def update(self, params: dict[str, Any]) -> None:
        self.fields.update(params)
        if "data" in params:
            self._draws.clear()
            if (data := self.fields.pop("data")) is not None:
                self.draw({"name": params["name"], "data": data})

    def draw(self, params: dict[str, Any]) -> None:
        if "width" not in params:
            self._draws.clear()
        self._draws.append(Draw(params, self._size()))
        if len(self._draws) >= self._sweep_at:
            self._drop_covered_draws()
            self._sweep_at = max(FIRST_SWEEP, 2 * len(self._draws))

    def replay(self) -> Iterator[Request]:
        """Pixels outlast a change of size, so each draw is made again at the size that it was made for."""
        name = {"name": self.fields["name"]}
        size = self._size()
        yield Request("layer.set", self.fields)
        for draw in self._draws:
            if draw.layer_size != size:
                size = draw.layer_size
                yield Request("layer.set", {**name, **size})
            yield Request("layer.draw", draw.params)
        if size != self._size():
            yield Request("layer.set", {**name, **self._size()})

    def _size(self) -> dict[str, int | None]:
        return {side: self.fields.get(side) for side in ("width", "height")}

    def _drop_covered_draws(self) -> None:
        painted: dict[int, int] = {}
        visible = [draw for draw in reversed(self._draws) if "width" not in draw.params or _paint(draw.params, painted)]
        self._draws = visible[::-1]


def _paint(draw: dict[str, Any], painted: dict[int, int]) -> bool:
    """Adds a draw's rectangle to a mask of bits for each row, and says whether any of it was not painted yet."""
    columns = ((1 << draw["width"]) - 1) << draw["x"]
    fresh = False
    for y in range(draw["y"], draw["y"] + draw["height"]):
        before = painted.get(y, 0)
        painted[y] = before | columns
        fresh = fresh or painted[y] != before
    return fresh
