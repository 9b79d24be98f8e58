import socket
import threading

import pytest


def test_a_stuck_transfer_starves_the_watchdog_and_an_absent_panel_does_not(bench, tmp_path, monkeypatch):
    systemd = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    systemd.bind(str(tmp_path / "notify"))
    systemd.settimeout(2)
    monkeypatch.setenv("NOTIFY_SOCKET", str(tmp_path / "notify"))
    monkeypatch.setenv("WATCHDOG_USEC", "400000")
    one = bench(keys={"refresh-every": "200ms"}).start()

    def hear_pings(count):
        while count:
            count -= systemd.recv(1024) == b"WATCHDOG=1"

    one.panel.plugged = False
    one.wait_for_state("absent")
    hear_pings(20)
    one.panel.plugged = True
    one.wait_for_state("on")

    released, answer = threading.Event(), one.rig.adapter.ioctl
    one.rig.adapter.ioctl = lambda call: released.wait() and answer(call)
    try:
        with pytest.raises(TimeoutError):
            hear_pings(50)
        assert one.call("status")["panel"] == "main"
    finally:
        released.set()

    hear_pings(1)
