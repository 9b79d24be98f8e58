"""Transient values."""

import subprocess
import sys
from datetime import timedelta

import pytest

import oledd
from rig import until


def published(oled):
    return {value["name"]: value["value"] for value in oled.values()}


def test_a_transient_value_goes_when_its_client_is_killed(daemon):
    program = "import oledd, sys; c = oledd.Client(sys.argv[1]); c.set_transient_value('a', 1); sys.stdin.read()"
    command = [sys.executable, "-c", program, daemon.socket]
    with oledd.Client(daemon.socket) as oled:
        with subprocess.Popen(command, stdin=subprocess.PIPE, cwd=oledd.__path__[0] + "/..") as client:
            until(lambda: published(oled) == {"a": "1"})
            client.kill()
        until(lambda: published(oled) == {})


def test_transient_values_are_set_again_unasked_after_a_crash(daemon):
    with oledd.Client(daemon.socket) as oled, oledd.Client(daemon.socket) as other:
        oled.set_transient_value("removed", 1)
        oled.remove_value("removed")
        oled.set_transient_value("lost", 1)
        other.remove_value("lost")
        with pytest.raises(oledd.RefusedError):
            oled.remove_value("lost")
        oled.set_transient_numbers("bands", [1, 2])
        oled.set_transient_value("title", "Song", ttl=timedelta(hours=1))

        daemon.kill()
        daemon.start()

        until(lambda: "title" in published(other))
        assert published(other) == {"bands": "1 2", "title": "Song"}
        assert 0 < other.values()[1]["ttl"] < 3600


def test_only_what_replaced_other_values_is_set_again_after_a_crash(daemon):
    with oledd.Client(daemon.socket) as oled:
        oled.replace_values({"jobs.0": "a", "jobsite": "", "gone": 1}, transient=True)
        oled.replace_values({"jobs.1": range(2), "gone": None}, under="jobs", ttl="1h", transient=True)
        assert published(oled) == {"jobs.1": "0 1", "jobsite": ""}

        daemon.kill()
        daemon.start()

        assert published(oled) == {"jobs.1": "0 1", "jobsite": ""}
