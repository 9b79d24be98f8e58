"""A luma.core device that draws on a layer. Only this module needs luma.core and Pillow."""

from __future__ import annotations

import atexit
import contextlib
import os
import sys
import warnings
from pathlib import Path
from typing import Any

from luma.core.device import device
from luma.core.error import DeviceNotFoundError
from luma.core.interface.serial import noop

from .client import Client
from .errors import UnavailableError


class Device(device):
    """Takes the place of `ssd1306(serial)` and its kin.

    The size is the panel's, unless it is given. The layer goes when the script ends, unless `persist` is set.
    `client` is the connection, for everything else that oledd can do.
    """

    def __init__(
        self,
        serial_interface: object = None,
        width: int | None = None,
        height: int | None = None,
        rotate: int = 0,
        mode: str = "1",
        *,
        layer: str | None = None,
        x: int = 0,
        y: int = 0,
        z: int = 0,
        socket: str | os.PathLike[str] | None = None,
        panel: str | None = None,
        **ignored: object,
    ) -> None:
        """`serial_interface` and the options of other drivers are ignored: the daemon owns the bus."""
        try:
            self.client = Client(socket, panel=panel)
        except UnavailableError as failure:
            raise DeviceNotFoundError(str(failure)) from failure
        status = self.client.status()
        self._layer = layer or f"luma-{os.geteuid()}-{Path(sys.argv[0]).stem[:40]}"
        self._x, self._y, self._z = x, y, z
        self._brightness_before: int | None = None
        self._hidden = False
        self._persist = False
        self._open = True
        self.capabilities(width or status["width"], height or status["height"], rotate, mode)
        # Before luma registers its call of `cleanup`, so that this runs after it.
        atexit.register(self._keep_unless_cleaned_up)
        super().__init__(serial_interface=noop())
        self.clear()
        self.show()

    @property
    def persist(self) -> bool:
        """Whether the picture stays after the script has ended."""
        return self._persist

    @persist.setter
    def persist(self, value: bool) -> None:
        if bool(value) != self._persist:
            self._persist = bool(value)
            self.client.set_layer(self._layer, transient=not value)

    def display(self, image: Any) -> None:
        """Shows a Pillow image of the device's size, and returns once it is on the glass."""
        if image.size != self.size:
            raise ValueError(f"the image is {image.size}, and the device is {self.size}")
        pixels = self.preprocess(image).convert("1").tobytes()
        # With every field each time, so that the layer comes back as it was if somebody removes it.
        self.client.set_layer(
            self._layer, data=pixels, items=None, x=self._x, y=self._y, z=self._z, width=self._w, height=self._h,
            transient=not self._persist, wait=True,
        )

    def show(self) -> None:
        """Wakes the panel."""
        self.client.wake(wait=True)
        self._hidden = False

    def hide(self) -> None:
        """Puts the whole panel to sleep."""
        self.client.sleep(wait=True)
        self._hidden = True

    def contrast(self, level: int) -> None:
        """Sets the whole panel's brightness, from 0 to 255."""
        if not 0 <= level <= 255:
            raise ValueError(f"the contrast must be from 0 to 255, not {level}")
        if self._brightness_before is None:
            self._brightness_before = self.client.brightness()
        self.client.brightness(round(level * 100 / 255))

    def command(self, *cmd: int) -> None:
        """Only warns: the controller's registers are the daemon's."""
        warnings.warn("oledd ignores raw controller commands", stacklevel=2)

    def data(self, data: object) -> None:
        """Only warns: use `display`, or `client.draw` with the "pages" format."""
        warnings.warn("oledd ignores raw controller data", stacklevel=2)

    def cleanup(self) -> None:
        """Runs at exit. Unless `persist` is set, it removes the layer and undoes `hide` and `contrast`."""
        if not self._open:
            return
        self._open = False
        with self.client:
            if self._persist or not self.client.connected:
                return
            # Closing would remove it too, but perhaps only after the script has ended.
            with self.client.commit(wait=True) as changes:
                changes.set_layer(self._layer)
                changes.remove_layer(self._layer)
            if self._brightness_before is not None:
                self.client.brightness(self._brightness_before)
            if self._hidden:
                self.show()

    def _keep_unless_cleaned_up(self) -> None:
        """Scripts replace `cleanup` with a no-op to keep their last picture."""
        if self._open and self.client.connected:
            with contextlib.suppress(UnavailableError):
                self.persist = True
