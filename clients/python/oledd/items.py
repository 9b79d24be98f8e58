"""What the daemon can draw on a layer, as dictionaries that a type checker understands. docs/pages.md explains them."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from typing import Literal, TypedDict, Union

Pixels = Union[bytes, bytearray, memoryview]
PixelFormat = Literal["mono", "pages", "gray8"]
Blend = Literal["opaque", "or", "xor", "erase"]

Duration = Union[float, timedelta, str]
"""A number of seconds, or a text such as "500ms", "5min" or "never"."""

SizeRange = TypedDict(
    "SizeRange", {"min-width": int, "max-width": int, "min-height": int, "max-height": int}, total=False
)


class Placed(TypedDict, total=False):
    """The keys that every item takes."""

    x: int
    y: int
    width: int
    height: int
    grow: int
    align: Literal["left", "center", "right"]
    valign: Literal["top", "middle", "bottom"]
    blend: Blend
    when: SizeRange
    unless: SizeRange


class Text(Placed, total=False):
    type: Literal["text"]
    text: str
    template: str
    font: str | Sequence[str]
    overflow: Literal["wrap", "ellipsis", "marquee", "clip", "paginate"]
    inverse: bool
    scale: int
    speed: int


class Frame(TypedDict, total=False):
    data: Pixels
    duration: Duration


class Bitmap(Placed, total=False):
    type: Literal["bitmap"]
    format: PixelFormat
    data: Pixels
    frames: Sequence[Frame]
    scale: int


class Icon(Placed, total=False):
    type: Literal["icon"]
    name: str
    scale: int


class Bar(Placed, total=False):
    type: Literal["bar"]
    value: float | str
    min: float
    max: float
    outline: bool


class Graph(Placed, total=False):
    type: Literal["graph"]
    value: Sequence[float | None] | str
    min: float
    max: float
    interval: Duration
    step: int
    fill: bool


class Line(Placed, total=False):
    type: Literal["line"]
    x2: int
    y2: int
    dotted: bool


class Shape(Placed, total=False):
    type: Literal["rectangle", "circle"]
    fill: bool


class Qr(Placed, total=False):
    type: Literal["qr"]
    text: str
    template: str


class Stack(Placed, total=False):
    type: Literal["row", "column"]
    items: Sequence[Item]
    gap: int
    padding: int
    justify: Literal["start", "center", "end", "spread"]
    font: str | Sequence[str]


Item = Union[Text, Bitmap, Icon, Bar, Graph, Line, Shape, Qr, Stack]
