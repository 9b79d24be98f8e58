"""A daemon that is stuck or restarts. A listener that reads nothing stands in for the stuck one."""

import math
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from types import SimpleNamespace

import pytest

import oledd
from oledd import _record, _state
from rig import names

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

    assert _record.seconds(ttl) == pytest.approx(layer.get("ttl", math.inf), abs=time.monotonic() - start + 0.1)


def test_an_expired_layer_does_not_come_back(daemon, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 0)
    for module in (_record, _state):
        monkeypatch.setattr(module, "time", clock)
    ttls = {"text": "90000ms", "number": 90, "timedelta": timedelta(seconds=90), "later": "1h", "never": "never"}
    with oledd.Client(daemon.socket) as oled:
        for name, ttl in ttls.items():
            oled.set_layer(name, ttl=ttl, transient=True)
        clock.monotonic = lambda: 91

        daemon.kill()
        daemon.start()

        assert names(oled) == ["later", "never"]
