"""The changes to layers, which a client sends one by one and a commit sends together."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from enum import Enum
from typing import Any, Callable, Generic, Literal, TypeVar

from .items import Blend, Duration, Item, PixelFormat, Pixels, SizeRange
from .results import ChangeResult

Result = TypeVar("Result")


class Keep(Enum):
    """The default of a layer's fields, which leaves them as they are."""

    KEEP = "keep"


KEEP = Keep.KEEP


class LayerChanges(ABC, Generic[Result]):
    def set_layer(
        self,
        name: str,
        *,
        items: Sequence[Item] | None | Keep = KEEP,
        data: Pixels | None | Keep = KEEP,
        x: int | None | Keep = KEEP,
        y: int | None | Keep = KEEP,
        width: int | None | Keep = KEEP,
        height: int | None | Keep = KEEP,
        z: int | None | Keep = KEEP,
        blend: Blend | None | Keep = KEEP,
        visible: bool | None | Keep = KEEP,
        page: str | None | Keep = KEEP,
        dwell: Duration | None | Keep = KEEP,
        ttl: Duration | None | Keep = KEEP,
        transient: bool | None | Keep = KEEP,
        when: SizeRange | None | Keep = KEEP,
        unless: SizeRange | None | Keep = KEEP,
        repeat: str | None | Keep = KEEP,
        front: Literal["once", "stay"] | None | Keep = KEEP,
        stay_when: SizeRange | None | Keep = KEEP,
        wake: bool | None | Keep = KEEP,
        activity: str | None | Keep = KEEP,
        wait: bool = False,
    ) -> Result:
        """Creates or updates a layer. A field left out keeps its value, and None resets it.

        `data` is the whole framebuffer in the mono format; `draw` takes the others.
        """
        fields = {
            "name": name, "items": items, "data": data, "x": x, "y": y, "width": width, "height": height, "z": z,
            "blend": blend, "visible": visible, "page": page, "dwell": dwell, "ttl": ttl, "transient": transient,
            "when": when, "unless": unless, "repeat": repeat, "front": front, "stay-when": stay_when, "wake": wake,
            "activity": activity,
        }
        return self._change("layer.set", {field: value for field, value in fields.items() if value is not KEEP}, wait)

    def set_ink(self, name: str, ink: int | None, *, wait: bool = False) -> Result:
        """On a grey panel, dims a layer so that level 15 shows at `ink`, from 0 to 15. Creates the layer if need be."""
        return self._change("layer.set", {"name": name, "ink": ink}, wait)

    def draw(
        self,
        name: str,
        data: Pixels,
        *,
        format: PixelFormat = "mono",
        area: tuple[int, int, int, int] | None = None,
        wait: bool = False,
    ) -> Result:
        """Writes a layer's framebuffer, or the area (x, y, width, height) of it. Creates the layer if need be.

        `tobytes()` of a Pillow image gives "mono" in mode "1", and "gray8" in mode "L".
        """
        params: dict[str, Any] = {"name": name, "format": format, "data": bytes(data)}
        if area is not None:
            params["x"], params["y"], params["width"], params["height"] = area
        return self._change("layer.draw", params, wait)

    def remove_layer(self, name: str, *, wait: bool = False) -> Result:
        """Removes a layer."""
        return self._change("layer.remove", {"name": name}, wait)

    def clear(self, *, all: bool = False, wait: bool = False) -> Result:
        """Removes this user's layers, except those from files. With `all`, root removes every layer."""
        return self._change("layer.clear", {"all": all}, wait)

    @abstractmethod
    def _change(self, method: str, params: dict[str, Any], wait: bool) -> Result:
        """Sends the change, or keeps it for later."""


class Commit(LayerChanges[None]):
    """Gathers changes in a `with` block, and applies all of them in one frame, or none, when it ends normally.

    Afterwards `result` has the reply.
    """

    def __init__(self, send: Callable[[str, dict[str, Any], bool], ChangeResult], wait: bool) -> None:
        self.result: ChangeResult = {}
        self._send = send
        self._wait = wait
        self._changes: list[dict[str, Any]] = []

    def __enter__(self) -> Commit:
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        changes, self._changes = self._changes, []
        if failure is None and changes:
            self.result = self._send("commit", {"changes": changes}, self._wait)

    def _change(self, method: str, params: dict[str, Any], wait: bool) -> None:
        self._changes.append({"method": method, "params": params})
        self._wait = self._wait or wait
