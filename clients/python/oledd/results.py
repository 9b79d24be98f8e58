"""What calls return: plain dictionaries, which may gain keys in later releases. protocol/Results explains each key."""

from typing import Literal, TypedDict

EventName = Literal[
    "frame.shown", "power.changed", "brightness.changed", "layer.gone", "page.changed", "notification.closed",
    "button.pressed",
]


class ChangeResult(TypedDict, total=False):
    """Empty, except for a notification's id, unless the call asked to wait."""

    shown: bool
    reason: str
    frame: int
    id: str


class Event(TypedDict, total=False):
    """Always has "event" and "panel"; the other keys depend on the event."""

    event: EventName
    panel: str
    frame: int
    state: str
    name: str
    id: str
    reason: str
    percent: int


class LayerInfo(TypedDict, total=False):
    """Has "page", "ttl" and "file" only where they apply."""

    name: str
    x: int
    y: int
    width: int
    height: int
    z: int
    blend: str
    visible: bool
    page: str
    ttl: float
    transient: bool
    framebuffer: bool
    items: int
    owner: int
    file: str


class ValueInfo(TypedDict, total=False):
    """Has "ttl" only if the value expires."""

    name: str
    value: str
    ttl: float
    owner: int


class PageList(TypedDict, total=False):
    """Has "current" only if there are pages."""

    pages: list[str]
    current: str


class NotificationInfo(TypedDict, total=False):
    """Has "title", "text" and "progress" only where they were given."""

    id: str
    title: str
    text: str
    urgency: str
    progress: int
    owner: int


class FrameStatistics(TypedDict):
    shown: int
    coalesced: int
    bus_load: float
    latency_p50_ms: float
    latency_p90_ms: float
    latency_p99_ms: float


class BusCounters(TypedDict):
    transfers: int
    bytes: int
    errors: int
    recoveries: int
    refreshes: int
    reinits: int


class ShiftStatus(TypedDict):
    x: int
    y: int
    enabled: bool
    room_x: bool
    room_y: bool


class ThrottledUser(TypedDict):
    owner: int
    layers: int


class Status(TypedDict, total=False):
    """Has "device", "fault", "page", "throttled" and "estimated_milliamps" only where they apply."""

    version: str
    panels: list[str]
    panel: str
    model: str
    bus: str
    device: str
    width: int
    height: int
    rotation: int
    state: str
    fault: str
    brightness: int
    dimmed: bool
    night: bool
    held: bool
    page: str
    layers: int
    frames: FrameStatistics
    throttled: list[ThrottledUser]
    counters: BusCounters
    shift: ShiftStatus
    lit_share: float
    estimated_milliamps: float


class ColorArea(TypedDict):
    x: int
    y: int
    width: int
    height: int
    color: str


class Screenshot(TypedDict):
    """Its "data" is in the mono format, as `PIL.Image.frombytes("1", size, data)` reads it."""

    width: int
    height: int
    data: bytes
    lit: bool
    frame: int
    colors: list[ColorArea]


class Wear(TypedDict, total=False):
    """Has "estimated_hours_left" only where an estimate is possible. The "map" has a byte a pixel."""

    hours_on: float
    worst_hours: float
    worst_x: int
    worst_y: int
    mean_hours: float
    estimated_hours_left: float
    assumptions: str
    width: int
    height: int
    map: bytes
