"""A copy of a layer's framebuffer."""

from __future__ import annotations

import base64
from typing import Any

Size = tuple[int, int]


class ShadowBitmap:
    """Sizes are the layer's, in pixels."""

    def __init__(self, whole_draw: dict[str, Any] | None = None) -> None:
        # A draw of the whole layer stays as it was sent until something changes it, so streaming decodes nothing.
        self._whole = whole_draw
        # Otherwise the pixels, a hexadecimal digit for each one's level, as far right and down as anything was drawn.
        self._rows: list[str] = []

    def draw(self, params: dict[str, Any], size: Size, grey: bool) -> None:
        self._decode_whole(size, grey)
        left, top, width, height = (int(params.get(key) or 0) for key in ("x", "y", "width", "height"))
        width, height = width or size[0] - left, height or size[1] - top
        self._rows += [""] * (top + height - len(self._rows))
        for y, pixels in enumerate(_decode(params, width, height, grey), top):
            row = self._rows[y].ljust(left, "0")
            self._rows[y] = row[:left] + pixels + row[left + width:]

    def resize(self, before: Size, after: Size, grey: bool) -> None:
        self._decode_whole(before, grey)
        width, height = after
        self._rows = [row[:width] for row in self._rows[:height]]

    def to_draw(self) -> dict[str, Any] | None:
        """The parameters of one layer.draw that restores all pixels, if there are any."""
        if self._whole:
            return {"format": self._whole.get("format"), "data": self._whole["data"]}
        if not self._rows:
            return None
        width = max(1, *map(len, self._rows))
        if any(row.strip("0f") for row in self._rows):
            format, data = "gray4", bytes.fromhex("".join(row.ljust(width + width % 2, "0") for row in self._rows))
        else:
            stride = (width + 7) // 8
            bits = (row.replace("f", "1").ljust(8 * stride, "0") for row in self._rows)
            format, data = "mono", b"".join(int(row, 2).to_bytes(stride, "big") for row in bits)
        return {"width": width, "height": len(self._rows), "format": format, "data": data}

    def _decode_whole(self, size: Size, grey: bool) -> None:
        if self._whole:
            self._rows, self._whole = _decode(self._whole, *size, grey), None


def _decode(draw: dict[str, Any], width: int, height: int, grey: bool) -> list[str]:
    data = base64.b64decode(draw["data"])
    format = (draw.get("format") or "mono").lower()
    xs, ys, stride = range(width), range(height), (width + 7) // 8
    if format == "mono" and len(data) == stride * height:
        rows = ("".join(f"{byte:08b}" for byte in data[y * stride:(y + 1) * stride]) for y in ys)
        return [row[:width].replace("1", "f") for row in rows]
    if format == "pages" and len(data) == width * ((height + 7) // 8):
        return ["".join("0f"[data[y // 8 * width + x] >> y % 8 & 1] for x in xs) for y in ys]
    if format == "gray8" and len(data) == width * height:
        return ["".join(_level(data[y * width + x], x, y, grey) for x in xs) for y in ys]
    if format == "gray4" and len(data) == (width + 1) // 2 * height:
        digits, padded = data.hex(), width + width % 2
        return ["".join(_level(17 * int(digits[y * padded + x], 16), x, y, grey) for x in xs) for y in ys]
    # Another connection has sized the layer, so these pixels cannot be placed.
    return []


def _level(gray: int, x: int, y: int, grey: bool) -> str:
    """What the daemon makes of a gray8 value: the nearest level on a grey panel, else a dither."""
    return f"{round(gray / 17):x}" if grey else "0f"[gray >= THRESHOLDS[y % 8][x % 8]]


def _threshold(x: int, y: int) -> int:
    """The grey from which the daemon lights a pixel of a draw: an 8x8 Bayer matrix.

    It starts at each draw's corner, so the daemon would dither the merged draws differently.
    """
    rank = 0
    for bit in range(3):
        rank = 4 * rank + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1)
    return 4 * rank + 2


THRESHOLDS = [[_threshold(x, y) for x in range(8)] for y in range(8)]
