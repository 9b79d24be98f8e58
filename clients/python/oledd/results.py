# Generated from protocol/Results and protocol/Events by "make generate". Do not edit.
"""What calls return: plain dictionaries, which may gain keys in later releases. A key without a value is left out."""

from typing import Literal, TypedDict

EventName = Literal[
    "frame.shown",
    "power.changed",
    "brightness.changed",
    "layer.gone",
    "page.changed",
    "notification.closed",
    "button.pressed",
    "button.released",
    "button.tapped",
    "button.double-tapped",
    "button.held",
]


class ChangeResult(TypedDict, total=False):
    """The reply to a method that changes something. Without `wait` it may be empty."""

    #: Whether the change is on the glass.
    shown: bool
    #: Why it is not: `asleep` or `absent`.
    reason: str
    #: The number of the frame that is on the glass.
    frame: int
    #: For `notify`, the notification's id.
    id: str


class LayerInfo(TypedDict, total=False):
    """A layer, without its content."""

    #: Its name.
    name: str
    #: Its left edge.
    x: int
    #: Its top edge.
    y: int
    #: Its width.
    width: int
    #: Its height.
    height: int
    #: Higher layers cover lower ones.
    z: int
    #: `opaque`, `or`, `xor` or `erase`.
    blend: str
    #: The level that it is dimmed to, from 0 to 15.
    ink: int
    #: Whether it is drawn while its page is up.
    visible: bool
    #: The page it is on, if any.
    page: str
    #: Seconds until it goes, if it expires.
    ttl: float
    #: Whether it goes when its connection closes.
    transient: bool
    #: Whether it has a framebuffer.
    framebuffer: bool
    #: How many items it has.
    items: int
    #: The id of the user it belongs to.
    owner: int
    #: The layer file it came from, if any.
    file: str


class LayerList(TypedDict):
    """The reply to `layer.list`."""

    #: The panel's layers, bottom first.
    layers: list[LayerInfo]


class ValueInfo(TypedDict, total=False):
    """A value that a client published."""

    #: Its name.
    name: str
    #: The value, as text.
    value: str
    #: Set if it is a list of numbers.
    numbers: list[float]
    #: Seconds until it expires, if it does.
    ttl: float
    #: Whether it goes when the connection that set it closes.
    transient: bool
    #: The id of the user it belongs to.
    owner: int


class ValueList(TypedDict):
    """The reply to `value.list`."""

    #: The values that clients have published, by name.
    values: list[ValueInfo]


class ValueReading(TypedDict, total=False):
    """What a value is right now, and the reply to `value.get`."""

    #: Its name, with any argument: `disk(/home)`.
    name: str
    #: As a template shows it, or null if there is no reading.
    text: str
    #: Unrounded, if it is a number. Yes is 1 and no is 0.
    number: float
    #: Set if it is a list of numbers.
    numbers: list[float]
    #: Set if it is a list of disks, interfaces or the like.
    entries: list[str]
    #: Why there is no reading.
    reason: str


class ReadingList(TypedDict):
    """The reply to `value.readings`."""

    #: The built-in values by subject, and then the published ones.
    readings: list[ValueReading]


class PageList(TypedDict, total=False):
    """The reply to `page.list`."""

    #: The pages in the order in which they rotate.
    pages: list[str]
    #: The page that is up, if there are any.
    current: str


class NotificationInfo(TypedDict, total=False):
    """A notification that is showing or queued."""

    #: Its id.
    id: str
    #: Its title.
    title: str
    #: Its text.
    text: str
    #: `low`, `normal` or `critical`.
    urgency: str
    #: Its progress in percent.
    progress: int
    #: The id of the user it belongs to, or 4294967295 if it has no owner.
    owner: int


class NotificationList(TypedDict):
    """The reply to `notification.list`."""

    #: The queue; the first is the one showing.
    notifications: list[NotificationInfo]


class BrightnessResult(TypedDict):
    """The reply to `brightness`."""

    #: The brightness that is set, before any dimming.
    percent: int


class ColorArea(TypedDict):
    """A part of the glass that shines in one colour."""

    #: Its left edge.
    x: int
    #: Its top edge.
    y: int
    #: Its width.
    width: int
    #: Its height.
    height: int
    #: The colour as `#rrggbb`.
    color: str


class Screenshot(TypedDict):
    """The reply to `screenshot`: the glass as its viewer sees it."""

    #: The width in pixels.
    width: int
    #: The height in pixels.
    height: int
    #: The format that was asked for.
    format: str
    #: The pixels. In `mono` and `pages`, every level but 0 is lit.
    data: bytes
    #: False if the panel is dark; the pixels are then what it would show.
    lit: bool
    #: The number of the latest frame.
    frame: int
    #: The colour of each part of the glass.
    colors: list[ColorArea]


class FrameStatistics(TypedDict):
    """How frames are flowing to a panel."""

    #: Frames that reached the glass.
    shown: int
    #: Changes that a newer one overtook before their frame.
    coalesced: int
    #: The share of the last few seconds in which this panel used its bus, from 0 to 1.
    bus_load: float
    #: The median time from a request to its first bus byte, over the last 256 frames.
    latency_p50_ms: float
    #: Its 90th percentile.
    latency_p90_ms: float
    #: Its 99th percentile.
    latency_p99_ms: float


class ThrottledUser(TypedDict):
    """A user who has run out of drawing time."""

    #: The user's id.
    owner: int
    #: How many layers the user has on the panel.
    layers: int


class BusCounters(TypedDict):
    """What has happened on a panel's bus."""

    #: Transfers made.
    transfers: int
    #: Bytes sent.
    bytes: int
    #: Failed attempts to reach the panel.
    errors: int
    #: Times the panel came back after one.
    recoveries: int
    #: Quiet rewrites of all registers and RAM.
    refreshes: int
    #: Full re-initialisations.
    reinits: int
    #: Times the chip was told to scroll by a column.
    scrolls: int


class ShiftStatus(TypedDict):
    """Where pixel shift has put the picture."""

    #: Pixels to the right.
    x: int
    #: Pixels down.
    y: int
    #: Whether shifting is on.
    enabled: bool
    #: Whether the picture has a margin to move into sideways.
    room_x: bool
    #: Whether it has one above or below.
    room_y: bool


class Status(TypedDict, total=False):
    """The reply to `status`."""

    #: The daemon's version.
    version: str
    #: The names of all panels.
    panels: list[str]
    #: This panel's name.
    panel: str
    #: Its model.
    model: str
    #: Its bus.
    bus: str
    #: Its device node.
    device: str
    #: The width that clients draw on.
    width: int
    #: The height that clients draw on.
    height: int
    #: Bits in a pixel: 1, or 4 for sixteen levels of grey. Daemons before 0.2.0 give none.
    depth: int
    #: Its rotation in degrees.
    rotation: int
    #: `off`, `starting`, `on`, `asleep`, `stopping` or `absent`.
    state: str
    #: While it is absent, the likely cause.
    fault: str
    #: Where oledd has met a bug of its own since it started, if anywhere. Its log has more.
    internal_errors: list[str]
    #: What oledd has failed to save and why, such as a full disk. It keeps trying.
    unsaved: list[str]
    #: The brightness that is set, in percent.
    brightness: int
    #: If the brightness follows a value, the percentage of it that the curve leaves.
    curve_percent: int
    #: Whether idleness or night hours have lowered it.
    dimmed: bool
    #: Whether night hours are in force.
    night: bool
    #: Whether a client holds the panel awake.
    held: bool
    #: The page that is up.
    page: str
    #: How many layers it has.
    layers: int
    #: How frames are flowing.
    frames: FrameStatistics
    #: The users whose layers take too long to draw, and so are updated less often; null if none.
    throttled: list[ThrottledUser]
    #: What has happened on the bus since the panel was opened.
    counters: BusCounters
    #: Whether the panel is leaving the bus to others for now, to keep to its `bus-share`.
    bus_resting: bool
    #: Where pixel shift has put the picture.
    shift: ShiftStatus
    #: The share of the pixels that are lit, from 0 to 1. A grey one counts by its level.
    lit_share: float
    #: An estimate of the current draw, where the module's datasheet allows one.
    estimated_milliamps: float


class Wear(TypedDict, total=False):
    """The reply to `wear`. Wear is in hours lit at full brightness."""

    #: How long the panel has been lit at all.
    hours_on: float
    #: The wear of the most worn pixel.
    worst_hours: float
    #: That pixel's column.
    worst_x: int
    #: That pixel's row.
    worst_y: int
    #: The mean wear of all pixels.
    mean_hours: float
    #: An estimate of the hours until the worst pixel is at half brightness.
    estimated_hours_left: float
    #: What the estimate assumes, or why there is none.
    assumptions: str
    #: The map's width.
    width: int
    #: The map's height.
    height: int
    #: A byte for each pixel, in rows, as the viewer sees the glass; 255 is the worst pixel's wear.
    map: bytes


class Event(TypedDict, total=False):
    """Something that happened on a panel. Which fields are set depends on `Event`."""

    #: One of `EventNames`.
    event: EventName
    #: The panel's name.
    panel: str
    #: For a frame, its number.
    frame: int
    #: For a power change, the new state.
    state: str
    #: The layer that went, the page that came up, or the button.
    name: str
    #: The notification that closed.
    id: str
    #: Why the layer went or the notification closed, or why the panel is absent.
    reason: str
    #: The new brightness.
    percent: int
