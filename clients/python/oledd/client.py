"""A connection to oledd."""

from __future__ import annotations

import base64
import os
import threading
import weakref
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, cast

from ._deadline import Deadline
from ._dialer import candidates, dial
from ._link import Link
from ._request import Request
from .items import Duration, PixelFormat
from .layers import Commit, LayerChanges
from .results import (
    ChangeResult, Event, EventName, LayerInfo, NotificationInfo, PageList, Screenshot, Status, ValueInfo,
    ValueReading, Wear,
)


class Client(LayerChanges[ChangeResult]):
    """A connection to oledd, for one panel. Any number of threads may share it.

    If the daemon restarts, the client reconnects and restores its transient layers and values, its hold and its
    subscription.
    Calls raise RefusedError when the daemon refuses, and UnavailableError when it cannot be reached.
    With `wait`, a call returns only once its change is on the glass, or the panel is dark.
    """

    def __init__(
        self,
        socket: str | os.PathLike[str] | None = None,
        *,
        panel: str | None = None,
        timeout: float | None = 30,
        wait_for_daemon: bool = False,
    ) -> None:
        """Connects to `socket`, else to OLEDD_SOCKET, else to the first of the usual places that answers.

        `timeout` is how many seconds a call may take in all: to wait for a daemon that went away, to send, and to
        get its reply.
        With `wait_for_daemon`, connecting waits that long for a daemon that is not running yet.
        """
        paths = candidates(None if socket is None else os.fspath(socket))
        stream, path = dial(paths, Deadline(timeout), wait_for_daemon)
        self._inbox = _Inbox()
        self._link = Link(stream, path, panel, timeout, self._inbox.put)
        # Its threads would keep a forgotten client's connection open for good. At exit, luma's cleanup still needs it.
        weakref.finalize(self, self._link.close).atexit = False

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    @property
    def connected(self) -> bool:
        """False while the daemon is away."""
        return self._link.connected

    def close(self) -> None:
        """Closes the connection, which removes its transient layers and values and ends its hold."""
        self._link.close()
        self._inbox.close()

    def commit(self, *, wait: bool = False) -> Commit:
        """For a `with` block whose changes show in one frame, or not at all."""
        return Commit(self._change, wait)

    def sync(self) -> ChangeResult:
        """Returns once every change so far is on the glass, or the panel is dark."""
        return cast(ChangeResult, self._call("sync"))

    def layers(self) -> list[LayerInfo]:
        """The panel's layers, bottom first."""
        return cast("list[LayerInfo]", self._call("layer.list")["layers"])

    def set_value(
        self, name: str, value: float | str, *, ttl: Duration | None = None, wait: bool = False
    ) -> ChangeResult:
        """Publishes a value for templates, bars and graphs, on all panels."""
        return self._change("value.set", {"name": name, "value": value, "ttl": ttl}, wait)

    def set_numbers(
        self, name: str, numbers: Iterable[float], *, ttl: Duration | None = None, wait: bool = False
    ) -> ChangeResult:
        """Publishes a list of numbers, as for a spectrum."""
        return self._change("value.set", {"name": name, "value": [float(n) for n in numbers], "ttl": ttl}, wait)

    def set_transient_value(
        self, name: str, value: float | str, *, ttl: Duration | None = None, wait: bool = False
    ) -> ChangeResult:
        """Publishes a value that goes when this client does, and is set again after a restart of the daemon."""
        return self._change("value.set", {"name": name, "value": value, "ttl": ttl, "transient": True}, wait)

    def set_transient_numbers(
        self, name: str, numbers: Iterable[float], *, ttl: Duration | None = None, wait: bool = False
    ) -> ChangeResult:
        """Publishes a list of numbers that goes when this client does, and is set again after a restart."""
        params = {"name": name, "value": [float(n) for n in numbers], "ttl": ttl, "transient": True}
        return self._change("value.set", params, wait)

    def replace_values(
        self,
        values: Mapping[str, float | str | Iterable[float] | None],
        *,
        under: str | Iterable[str] = (),
        ttl: Duration | None = None,
        transient: bool = False,
        wait: bool = False,
    ) -> ChangeResult:
        """Changes several values in one step, or none if any is refused. None withdraws a value.

        This user's other values are withdrawn if they have a name in `under`, or start with one and a dot.
        """
        entries = [{"name": name, "value": _plain(value)} for name, value in values.items()]
        keys = [under] if isinstance(under, str) else list(under)
        params = {"under": keys, "values": entries, "ttl": ttl, "transient": transient}
        return self._change("value.replace", params, wait)

    def remove_value(self, name: str, *, wait: bool = False) -> ChangeResult:
        """Withdraws a published value."""
        return self._change("value.remove", {"name": name}, wait)

    def values(self) -> list[ValueInfo]:
        """The values that clients have published."""
        return cast("list[ValueInfo]", self._call("value.list")["values"])

    def get_value(self, name: str) -> ValueReading:
        """Reads a built-in or published value, such as "disk(/home)", as the daemon sees it."""
        return cast(ValueReading, self._call("value.get", {"name": name}))

    def readings(self) -> list[ValueReading]:
        """Reads every value that the machine offers, and the published ones. It takes a few seconds."""
        return cast("list[ValueReading]", self._call("value.readings")["readings"])

    def show_page(self, name: str, *, wait: bool = False) -> ChangeResult:
        """Turns to a page. Rotation goes on after its dwell time."""
        return self._change("page.show", {"name": name}, wait)

    def next_page(self, *, wait: bool = False) -> ChangeResult:
        """Turns one page on."""
        return self._change("page.next", {}, wait, repeatable=False)

    def previous_page(self, *, wait: bool = False) -> ChangeResult:
        """Turns one page back."""
        return self._change("page.previous", {}, wait, repeatable=False)

    def pages(self) -> PageList:
        """The pages, and which one is up."""
        return cast(PageList, self._call("page.list"))

    def notify(
        self,
        text: str | None = None,
        *,
        title: str | None = None,
        icon: str | None = None,
        progress: int | None = None,
        urgency: Literal["low", "normal", "critical"] | None = None,
        timeout: Duration | None = None,
        wake: bool | None = None,
        id: str | None = None,
        wait: bool = False,
    ) -> ChangeResult:
        """Queues a notification, or replaces the one with the same id. The result has its "id"."""
        content = {"text": text, "title": title, "icon": icon, "progress": progress}
        params = {**content, "urgency": urgency, "timeout": timeout, "wake": wake, "id": id}
        return self._change("notify", params, wait, repeatable=id is not None)

    def dismiss(self, id: str | None = None, *, wait: bool = False) -> ChangeResult:
        """Closes a notification, by default the one showing."""
        return self._change("dismiss", {"id": id}, wait, repeatable=id is not None)

    def notifications(self) -> list[NotificationInfo]:
        """The queue of notifications, the one showing first."""
        return cast("list[NotificationInfo]", self._call("notification.list")["notifications"])

    def sleep(self, *, wait: bool = False) -> ChangeResult:
        """Darkens the panel. Drawing goes on unseen, and does not wake it."""
        return self._change("sleep", {}, wait)

    def wake(self, *, wait: bool = False) -> ChangeResult:
        """Lights the panel."""
        return self._change("wake", {}, wait)

    def hold(self, awake: bool = True, *, wait: bool = False) -> ChangeResult:
        """Keeps idleness from dimming or darkening the panel, until this client closes or lets go."""
        return self._change("hold", {"awake": awake}, wait)

    def reinit(self, *, wait: bool = False) -> ChangeResult:
        """Resets and power-cycles the panel, which blinks."""
        return self._change("reinit", {}, wait)

    def brightness(self, percent: int | None = None) -> int:
        """Sets the brightness, from 0 to 100, if it is given, and returns it."""
        return int(self._call("brightness", {"percent": percent})["percent"])

    def status(self) -> Status:
        """The panel's size, state and counters."""
        return cast(Status, self._call("status"))

    def screenshot(self) -> Screenshot:
        """The glass as its viewer sees it, in the mono format."""
        return self._screenshot({})

    def screenshot_as(self, format: PixelFormat) -> Screenshot:
        """The glass as its viewer sees it. "gray8" and "gray4" keep a grey panel's levels."""
        return self._screenshot({"format": format})

    def wear(self) -> Wear:
        """How worn each pixel is."""
        wear = self._call("wear")
        return cast(Wear, {**wear, "map": base64.b64decode(wear["map"])})

    def reset_wear(self) -> None:
        """Forgets the wear, for a new panel. Root or the daemon's user only."""
        self._call("wear.reset")

    def reload(self) -> None:
        """Reads configuration and layer files again, whole or not at all. Root or the daemon's user only."""
        self._call("reload")

    def subscribe(self, events: Iterable[EventName] | None = None) -> None:
        """Starts these events, by default all, in place of any earlier ones. Without a panel they come from all."""
        self._call("subscribe", {} if events is None else {"events": list(events)})

    def events(self, timeout: float | None = None) -> Iterator[Event]:
        """Yields the events subscribed to, until the client closes or none has come for `timeout` seconds.

        Only the newest 1024 unread ones are kept.
        """
        while (event := self._inbox.take(timeout)) is not None:
            yield event

    def _screenshot(self, params: dict[str, Any]) -> Screenshot:
        shot = self._call("screenshot", params)
        return cast(Screenshot, {**shot, "data": base64.b64decode(shot["data"])})

    def _change(self, method: str, params: dict[str, Any], wait: bool, repeatable: bool = True) -> ChangeResult:
        return cast(ChangeResult, self._call(method, {**params, "wait": True} if wait else params, repeatable))

    def _call(self, method: str, params: dict[str, Any] | None = None, repeatable: bool = True) -> Any:
        """A repeatable request does the same when it is carried out twice, so it is sent again after a lost reply."""
        return self._link.call(Request(method, params or {}), repeatable)


def _plain(value: float | str | Iterable[float] | None) -> float | str | list[float] | None:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [float(number) for number in value]
    return value


class _Inbox:
    """Events that have arrived and are not read yet."""

    def __init__(self) -> None:
        self._events: deque[Event] = deque(maxlen=1024)
        self._changed = threading.Condition()
        self._closed = False

    def put(self, event: Event) -> None:
        with self._changed:
            self._events.append(event)
            self._changed.notify()

    def take(self, timeout: float | None) -> Event | None:
        with self._changed:
            self._changed.wait_for(lambda: self._events or self._closed, timeout)
            return self._events.popleft() if self._events else None

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
