import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

import oledd
from rig import glass, names, rows, until


@pytest.mark.parametrize("format, data", [
    ("mono", bytes([0b1010_0000, 0b0100_0000])),
    ("pages", bytearray([0b01, 0b10, 0b01])),
    ("gray8", memoryview(bytes([255, 0, 255, 0, 255, 0]))),
])
def test_draws_an_area_in_each_format(oled, format, data):
    oled.draw("dots", data, format=format, area=(1, 1, 3, 2))

    assert oled.sync()["shown"]
    assert rows(glass(oled), 5, 3) == [".....", ".#.#.", "..#.."]


def test_a_field_left_out_is_kept_and_none_resets_it(oled):
    oled.set_layer("a", x=3, z=2, ttl=timedelta(minutes=5), items=[{"type": "text", "text": "Grüße \udcff"}])
    oled.set_layer("a", x=None, items=None)

    [layer] = oled.layers()
    assert (layer["x"], layer["z"], layer["items"], round(layer["ttl"], -2)) == (0, 2, 0, 300)


def test_a_refusal_names_the_field_and_leaves_the_client_usable(oled):
    with pytest.raises(oledd.RefusedError) as refusal:
        oled.set_layer("a", blend="and")

    assert (refusal.value.code, refusal.value.field) == (oledd.ErrorCode.INVALID_PARAMS, "blend")
    assert oled.layers() == []


def test_an_oversized_message_is_refused_without_losing_transient_layers(oled):
    oled.set_layer("mine", transient=True)
    with pytest.raises(oledd.RefusedError, match="1 MiB"):
        oled.draw("big", bytes(1 << 20))

    assert names(oled) == ["mine"]


def test_a_commit_is_whole_or_nothing(oled):
    with pytest.raises(oledd.RefusedError), oled.commit() as changes:
        changes.set_layer("a")
        changes.remove_layer("missing")
    with pytest.raises(KeyError), oled.commit() as changes:
        changes.set_layer("b")
        raise KeyError
    with oled.commit(wait=True) as changes:
        changes.set_layer("c")
        changes.set_layer("d")

    assert changes.result["shown"]
    assert names(oled) == ["c", "d"]


def test_values_pages_and_notifications(oled):
    oled.set_numbers("bands", (n / 2 for n in range(3)))
    assert oled.get_value("bands") == {"name": "bands", "text": "0 0.5 1", "numbers": [0, 0.5, 1]}
    assert oled.readings()[-1]["name"] == "bands"
    oled.remove_value("bands")
    oled.set_value("water", 41.5)
    assert [(value["name"], value["value"]) for value in oled.values()] == [("water", "41.5")]
    oled.remove_value("water")
    assert oled.values() == []

    for page in "abc":
        oled.set_layer(page, page=page, dwell="never")
    oled.show_page("b")
    oled.next_page()
    assert oled.pages() == {"pages": ["a", "b", "c"], "current": "c"}
    oled.previous_page()
    assert oled.pages()["current"] == "b"

    id = oled.notify("Copying", progress=10, timeout="never")["id"]
    oled.notify("Copying", progress=90, timeout="never", id=id)
    assert [note["progress"] for note in oled.notifications()] == [90]
    oled.dismiss()
    assert oled.notifications() == []


def test_power_wear_and_reload(oled):
    oled.sleep(wait=True)
    assert oled.set_layer("a", wait=True) == {"shown": False, "reason": "asleep"}
    oled.wake(wait=True)
    oled.reinit(wait=True)
    oled.reload()
    oled.reset_wear()

    assert (oled.brightness(40), oled.brightness()) == (40, 40)
    assert oled.status()["counters"]["reinits"] >= 1
    assert oled.wear()["map"] == bytes(128 * 64)


def test_events_end_when_the_client_closes(oled):
    oled.subscribe(["layer.gone"])
    oled.set_layer("brief", ttl=0.01)
    events = oled.events()

    assert next(events) == {"event": "layer.gone", "panel": "main", "name": "brief", "reason": "expired"}
    threading.Thread(target=oled.close).start()
    assert list(events) == []


def test_threads_each_get_their_own_replies(oled):
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(oled.brightness, range(100))) == list(range(100))


def test_a_forgotten_client_closes(oled):
    oledd.Client().set_layer("forgotten", transient=True)

    until(lambda: names(oled) == [])


def test_the_panel_goes_with_every_call(oled):
    with oledd.Client(panel="nowhere") as other, pytest.raises(oledd.RefusedError) as refusal:
        other.status()

    assert refusal.value.code == oledd.ErrorCode.NOT_FOUND


def test_says_when_the_daemon_is_not_running(tmp_path):
    with pytest.raises(oledd.UnavailableError, match="oledd is not running"):
        oledd.Client(tmp_path / "none.sock")


def test_restores_its_state_unasked_after_a_crash(daemon):
    with oledd.Client(daemon.socket) as oled:
        oled.subscribe(["brightness.changed"])
        oled.hold()
        oled.set_layer("gone", transient=True)
        oled.remove_layer("gone")
        oled.set_layer("dots", x=1, width=8, height=2, data=b"\x00\xff", transient=True)
        oled.draw("dots", b"\x80", area=(7, 0, 1, 1))
        for turn in range(200):
            oled.draw("dots", bytes([turn % 2 << 7]), area=(turn % 3, 0, 1, 1))
        oled.set_layer("dots", width=16)

        daemon.kill()
        daemon.start()

        with oledd.Client(daemon.socket) as other:
            until(lambda: rows(glass(other), 10, 2) == ["..##....#.", ".########."])
            assert names(other) == ["dots"]
            assert other.status()["held"]
            other.brightness(7)
        assert next(oled.events(30))["percent"] == 7


def test_a_call_gives_up_on_a_daemon_that_stays_away(daemon):
    with oledd.Client(daemon.socket, timeout=0.05) as oled:
        daemon.kill()
        until(lambda: not oled.connected)
        with pytest.raises(oledd.UnavailableError, match="has not come back"):
            oled.status()
