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
from PIL import Image

from .client import Client
from .errors import UnavailableError

# As luma.oled's grey devices do, take the high four bits. 17 times a level is that level in gray8.
_LUMA_LEVELS = [17 * (gray >> 4) for gray in range(256)]


class Device(device):
    """Takes the place of `ssd1306(serial)` and its kin.

    The size is the panel's, unless it is given. The layer goes when the script ends, unless `persist` is set.
    On a grey panel, pictures in any mode but "1" keep their levels; give `mode="RGB"` or "L" for `canvas` to make such.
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
        self._is_grey = status.get("depth", 1) > 1
        # luma.core accepts no "L" here, but draws in it well.
        self.capabilities(width or status["width"], height or status["height"], rotate, "RGB" if mode == "L" else mode)
        self.mode = mode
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
        image = self.preprocess(image)
        # With every field each time, so that the layer comes back as it was if somebody removes it.
        fields: dict[str, Any] = {
            "items": None, "x": self._x, "y": self._y, "z": self._z, "width": self._w, "height": self._h,
            "transient": not self._persist,
        }
        if image.mode == "1" or not self._is_grey:
            self.client.set_layer(self._layer, data=image.convert("1").tobytes(), wait=True, **fields)
            return
        with self.client.commit(wait=True) as changes:
            changes.set_layer(self._layer, data=None, **fields)
            changes.draw(self._layer, image.convert("L").point(_LUMA_LEVELS).tobytes(), format="gray8")

    def display_photo(self, image: Any) -> None:
        """Like `display`, for a picture in sRGB, whose mid-tones a grey panel would show much too light."""
        self.display(_to_panel_light(image) if self._is_grey else image)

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


def _to_panel_light(image: Any) -> Any:
    """From sRGB to the panel's levels, which are linear in light, with Floyd-Steinberg dithering between them."""
    shares = (gray / 255 for gray in range(256))
    light = [round(255 * (share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4)) for share in shares]
    levels = Image.new("P", (1, 1))
    levels.putpalette([17 * level for level in range(16) for _ in "RGB"])
    return image.convert("L").point(light).convert("RGB").quantize(palette=levels)
