import os
import socket
import struct
import time

from bench import ini, wait_until
from hardware import intercept

EVENTS = ["button.pressed", "button.released", "button.tapped", "button.double-tapped", "button.held"]
EVDEV, GET_KEYS, SET_MASK = 0x45, 0x21, 0x93
EV_KEY, KEY_ENTER, KEY_A = 1, 28, 30


class Keyboard:
    """A named pipe that answers as an input device does. It records masks, but lets every key through."""

    def __init__(self, rig, path):
        self.path, self.masks = path, {}
        rig.devices[str(path)] = self

    def plug(self):
        os.mkfifo(self.path)
        self.pipe = os.open(self.path, os.O_RDWR)

    def unplug(self):
        self.path.unlink()
        os.close(self.pipe)

    def key(self, code, value):
        os.write(self.pipe, struct.pack("LLHHi", 0, 0, EV_KEY, code, value) + struct.pack("LLHHi", 0, 0, 0, 0, 0))

    def ioctl(self, call):
        if call.number == GET_KEYS:
            call.write(call.arg, (1 << KEY_ENTER | 1 << KEY_A).to_bytes(call.size, "little"))
        elif call.number == SET_MASK:
            kind, size, codes = call.unpack("IIQ", call.arg)
            self.masks[kind] = int.from_bytes(call.read(codes, size), "little")


def start(one, **keys):
    with one.config.open("a") as config:
        config.write(f"[button ok]\n{ini(keys)}")
    one.start().call("subscribe", events=EVENTS)
    return one


def heard(one, count):
    return " ".join(one.read()["method"].removeprefix("button.") for _ in range(count))


def wait_for_returns(one, count):
    wait_until(lambda: one.log.read_text().count("The button ok of panel main is back") == count)


def test_a_pin_is_held_and_comes_back_with_its_chip(bench):
    one = start(bench(), pin="GPIO17", hold="event")
    one.rig.gpio.press(17, 0)
    assert heard(one, 2) == "pressed held"

    [request] = [request for request in one.rig.gpio._requests if request.lines == [17]]
    request.channel.shutdown(socket.SHUT_RDWR)
    assert heard(one, 1) == "released"

    wait_for_returns(one, 1)
    one.rig.gpio.press(17, 0)
    assert heard(one, 2) == "pressed held"
    one.rig.gpio.press(17, 1)
    assert heard(one, 1) == "released"
    one.rig.gpio.levels.pop(17)
    one.stop()


def test_a_double_tap(bench):
    one = start(bench(), **{"pin": "GPIO17", "double-tap": "event", "double-tap-time": "1min"})
    one.rig.gpio.press(17, 0)
    time.sleep(0.05)
    one.rig.gpio.press(17, 1)
    assert heard(one, 2) == "pressed released"
    one.rig.gpio.press(17, 0)
    assert heard(one, 2) == "pressed double-tapped"
    one.stop()


def test_an_input_device_comes_and_goes_and_only_its_configured_key_is_heard(bench, tmp_path, monkeypatch):
    monkeypatch.setattr(intercept, "_FAMILIES", (*intercept._FAMILIES, EVDEV))
    one = start(bench(), device=tmp_path / "event0", key="KEY_ENTER")
    keyboard = Keyboard(one.rig, tmp_path / "event0")

    for returns in (1, 2):
        keyboard.plug()
        wait_for_returns(one, returns)
        for code, value in ((KEY_A, 1), (KEY_A, 0), (KEY_ENTER, 1), (KEY_ENTER, 2), (KEY_ENTER, 0)):
            keyboard.key(code, value)
        assert heard(one, 3) == "pressed tapped released"
        keyboard.unplug()

    assert keyboard.masks == {0: 1 << EV_KEY, EV_KEY: 1 << KEY_ENTER}
    one.stop()
