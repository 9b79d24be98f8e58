"""A daemon that is stuck or restarts. A listener that reads nothing stands in for the stuck one."""

import json
import math
import random
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from types import SimpleNamespace

import pytest

import oledd
from oledd import _state
from rig import Daemon, names

MORE_THAN_A_SOCKET_HOLDS = bytes(700_000)
UNITS = "ms millisecond milliseconds s sec secs second seconds m min mins minute minutes h hour hours d day days"


@pytest.fixture
def stuck(tmp_path):
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(tmp_path / "oledd.sock"))
        listener.listen(0)
        listener.settimeout(30)
        yield listener


@pytest.fixture
def pool():
    """Runs calls on other threads, so that one which never returns fails its test."""
    threads = ThreadPoolExecutor(4)
    yield threads
    threads.shutdown(wait=False)


def test_the_timeout_covers_sending_and_waiting_to_send(stuck, pool):
    with oledd.Client(stuck.getsockname(), timeout=0.2) as oled:
        for call in [pool.submit(oled.draw, "big", MORE_THAN_A_SOCKET_HOLDS) for _ in range(4)]:
            assert isinstance(call.exception(30), oledd.UnavailableError)


@pytest.mark.parametrize("third", [30, 20])
def test_a_call_that_waits_for_a_slow_bus_goes_on_for_as_long_as_bytes_go_out(stuck, pool, third):
    def answer(client, result):
        number = json.loads(client.makefile().readline())["id"]
        client.sendall(json.dumps({"jsonrpc": "2.0", "id": number, "result": result}).encode() + b"\n")

    with oledd.Client(stuck.getsockname(), timeout=0.2) as oled, stuck.accept()[0] as held:
        call = pool.submit(oled.sync)
        for sent in [10, 20, third]:
            with stuck.accept()[0] as asking:
                assert not call.done()
                if sent == 30:
                    answer(held, {"shown": True})
                answer(asking, {"counters": {"bytes": sent}})

        if third == 30:
            assert call.result(30) == {"shown": True}
        else:
            assert "answers, but sends nothing to its panel" in str(call.exception(30))


def test_a_call_goes_on_waiting_while_the_panel_rests_to_keep_its_share_of_the_bus(tmp_path):
    noise = random.Random(1)
    with Daemon(tmp_path, "panel.bus-share=2") as daemon, oledd.Client(daemon.socket, timeout=0.5) as oled:
        for _ in range(2):
            assert oled.draw("noise", noise.randbytes(1024), wait=True)["shown"]

        assert oled.status()["bus_resting"]


def test_no_request_follows_half_of_one(stuck, pool):
    with oledd.Client(stuck.getsockname(), timeout=0.2) as oled, stuck.accept()[0] as first:
        assert "does not answer" in str(pool.submit(oled.draw, "big", MORE_THAN_A_SOCKET_HOLDS).exception(30))
        pool.submit(oled.status)

        first.settimeout(30)
        assert b"\n" not in first.makefile("rb").read()


def test_the_timeout_covers_connecting(stuck, pool):
    with oledd.Client(stuck.getsockname()):
        assert "does not answer" in str(pool.submit(oledd.Client, stuck.getsockname(), timeout=0.2).exception(30))


def test_closing_ends_a_call_that_has_no_timeout(stuck, pool):
    oled = oledd.Client(stuck.getsockname(), timeout=None)
    call = pool.submit(oled.draw, "big", MORE_THAN_A_SOCKET_HOLDS)
    with stuck.accept()[0] as accepted:
        accepted.recv(1)
        oled.close()

        assert "closed" in str(call.exception(30))


def test_closing_hangs_up_on_a_daemon_that_is_stuck_while_restoring(stuck, pool):
    oled = oledd.Client(stuck.getsockname())
    holding = pool.submit(oled.hold)
    with stuck.accept()[0] as first:
        first.recv(4096)
        first.sendall(b'{"id":1,"result":{}}\n')
        holding.result(30)

    with stuck.accept()[0] as second:
        second.settimeout(30)
        assert b"hold" in second.recv(4096)
        oled.close()
        assert second.recv(4096) == b""


@pytest.mark.parametrize("ttl", [
    *(f"90000 {unit}" if unit.startswith(("ms", "mil")) else f"90{unit}" for unit in UNITS.split()),
    " 1.5 MIN ", ".5h", "90.", "90", 90, 90.5, "never", "Off",
])
def test_reads_a_duration_as_the_daemon_does(oled, ttl):
    start = time.monotonic()
    oled.set_layer("a", ttl=ttl)
    [layer] = oled.layers()

    assert _state.seconds(ttl) == pytest.approx(layer.get("ttl", math.inf), abs=time.monotonic() - start + 0.1)


def test_an_expired_layer_does_not_come_back(daemon, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 0)
    monkeypatch.setattr(_state, "time", clock)
    ttls = {"text": "90000ms", "number": 90, "timedelta": timedelta(seconds=90), "later": "1h", "never": "never"}
    with oledd.Client(daemon.socket) as oled:
        for name, ttl in ttls.items():
            oled.set_layer(name, ttl=ttl, transient=True)
        clock.monotonic = lambda: 91

        daemon.kill()
        daemon.start()

        assert names(oled) == ["later", "never"]


@pytest.mark.parametrize("call, repeated", [
    (lambda oled: oled.next_page(), False),
    (lambda oled: oled.previous_page(), False),
    (lambda oled: oled.notify("a"), False),
    (lambda oled: oled.dismiss(), False),
    (lambda oled: oled.notify("a", id="a"), True),
    (lambda oled: oled.dismiss("a"), True),
    (lambda oled: oled.wake(), True),
])
def test_after_a_lost_reply_only_what_is_harmless_is_sent_again(stuck, pool, call, repeated):
    with oledd.Client(stuck.getsockname()) as oled:
        result = pool.submit(call, oled)
        with stuck.accept()[0] as first:
            request = first.recv(4096)

        if repeated:
            with stuck.accept()[0] as second:
                assert second.recv(4096) == request
        assert "before it replied" in str(result.exception(30))


def change_at_random(target, name, size, panel, chance):
    """Draws on a layer or resizes it, and returns its width and height, with None for the panel's."""
    def noise(format, width, height):
        lengths = {"mono": (width + 7) // 8 * height, "pages": width * ((height + 7) // 8), "gray8": width * height}
        return chance.randbytes({**lengths, "gray4": (width + 1) // 2 * height}[format])

    width, height = size[0] or panel[0], size[1] or panel[1]
    format = chance.choice(["mono", "pages", "gray8", "gray4"])
    kind = chance.choice(["area"] * 5 + ["whole", "resize", "resize", "data", "blank"])
    if kind == "area":
        x, y = chance.randrange(width), chance.randrange(height)
        area = x, y, chance.randint(1, width - x), chance.randint(1, height - y)
        target.draw(name, noise(format, *area[2:]), format=format, area=area)
    elif kind == "whole":
        target.draw(name, noise(format, width, height), format=format)
    elif kind == "resize":
        size = chance.choice([None, chance.randint(1, 150)]), chance.choice([None, chance.randint(1, 80)])
        target.set_layer(name, width=size[0], height=size[1])
    else:
        target.set_layer(name, data=noise("mono", width, height) if kind == "data" else None)
    return size


@pytest.mark.parametrize("daemon, panel", [(None, (128, 64)), ("ssd1327-96x96", (96, 96))], indirect=["daemon"])
def test_any_draws_resizes_and_commits_are_restored(daemon, panel):
    chance = random.Random(1)
    layers = [f"layer{number}" for number in range(16)]

    def pictures():
        for name in layers:
            oled.set_layer(name, visible=True, wait=True)
            yield oled.screenshot_as("gray4")["data"]
            oled.set_layer(name, visible=False)

    with oledd.Client(daemon.socket) as oled:
        for name in layers:
            oled.set_layer(name, transient=True, visible=False)
            size = None, None
            for _ in range(4):
                size = change_at_random(oled, name, size, panel, chance)
                with oled.commit() as changes:
                    for _ in range(2):
                        size = change_at_random(changes, name, size, panel, chance)
        before = list(pictures())

        daemon.kill()
        daemon.start()

        assert len(set(before)) > 10
        assert list(pictures()) == before
