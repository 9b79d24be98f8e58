# Generated from protocol/layer.schema.json by "make generate". Do not edit.
"""What the daemon can draw on a layer, as dictionaries that a type checker understands. docs/pages.md explains them."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from typing import Literal, TypedDict, Union

Pixels = Union[bytes, bytearray, memoryview]

Duration = Union[float, timedelta, str]
"""A number of seconds, or a text such as "500ms", "5min" or "never"."""

Blend = Literal["opaque", "or", "xor", "erase"]
PixelFormat = Literal["mono", "pages", "gray8", "gray4"]


_SizeRangeKeys = TypedDict("_SizeRangeKeys", {
    "min-width": "int",
    "max-width": "int",
    "min-height": "int",
    "max-height": "int",
    "value": "str",
    "above": "float",
    "below": "float",
    "equals": "float | str",
    "hysteresis": "float",
    "linger": "Duration",
    "all": "Sequence[SizeRange]",
    "any": "Sequence[SizeRange]",
}, total=False)


class SizeRange(_SizeRangeKeys, total=False):
    """Bounds on a layer's size, and tests of live values. It holds if all of its fields do."""


class Frame(TypedDict, total=False):
    """One frame of an animation."""

    data: Pixels
    duration: Duration


class Placed(TypedDict, total=False):
    """Something that the daemon draws on a layer. docs/pages.md has the defaults."""

    x: int
    y: int
    width: int
    height: int
    grow: int
    align: Literal["left", "center", "right"]
    valign: Literal["top", "middle", "bottom"]
    blend: Blend
    ink: int
    when: SizeRange
    unless: SizeRange
    repeat: str


class Text(Placed, total=False):
    """A text."""

    type: Literal["text"]
    text: str
    template: str
    font: str | Sequence[str]
    overflow: Literal["wrap", "ellipsis", "marquee", "clip", "paginate"]
    inverse: bool
    scale: int
    speed: int


class Bitmap(Placed, total=False):
    """A picture, still or animated. It needs a width and a height, which are those of its data."""

    type: Literal["bitmap"]
    format: PixelFormat
    data: Pixels
    frames: Sequence[Frame]
    scale: int


class Icon(Placed, total=False):
    """One of the built-in icons."""

    type: Literal["icon"]
    name: str
    scale: int
    value: float | str
    min: float
    max: float


class Bar(Placed, total=False):
    """A bar that shows a number."""

    type: Literal["bar"]
    value: float | str
    min: float
    max: float
    outline: bool


class Gauge(Placed, total=False):
    """An arc that shows a number, around an optional label."""

    type: Literal["gauge"]
    value: float | str
    min: float
    max: float
    sweep: int
    thickness: int
    text: str
    template: str
    font: str | Sequence[str]


class Graph(Placed, total=False):
    """A graph of a number's history."""

    type: Literal["graph"]
    value: Sequence[float | None] | str
    min: float
    max: float
    interval: Duration
    step: int
    fill: bool


class Spectrum(Placed, total=False):
    """An upright bar for each number of a list."""

    type: Literal["spectrum"]
    value: Sequence[float] | str
    min: float
    max: float
    gap: int
    segments: bool


class Line(Placed, total=False):
    """A line to a second point, or without one a rule across its box."""

    type: Literal["line"]
    x2: int
    y2: int
    dotted: bool


class Shape(Placed, total=False):
    """A rectangle that is its box, or the largest circle in its box."""

    type: Literal["rectangle", "circle"]
    fill: bool


class Qr(Placed, total=False):
    """A QR code."""

    type: Literal["qr"]
    text: str
    template: str


class Stack(Placed, total=False):
    """A row or a column, which lays its items out for whatever size the panel has."""

    type: Literal["row", "column"]
    items: Sequence[Item]
    gap: int
    padding: int
    justify: Literal["start", "center", "end", "spread"]
    font: str | Sequence[str]


Item = Union[
    Text,
    Bitmap,
    Icon,
    Bar,
    Gauge,
    Graph,
    Spectrum,
    Line,
    Shape,
    Qr,
    Stack,
]
