"""The Python examples. The others are run by Oledd.Clients.Tests."""

import os
import subprocess
import sys

from rig import ROOT, glass, names, until

EXAMPLES = ROOT / "clients/examples"


def environment():
    return {**os.environ, "PYTHONPATH": str(ROOT / "clients/python")}


def test_tank(oled):
    oled.set_layer("expected", items=[{"type": "text", "text": "Tank 41.5 l", "align": "center"}], wait=True)
    expected = glass(oled)
    oled.clear(wait=True)

    with subprocess.Popen([sys.executable, EXAMPLES / "tank.py"], stdin=subprocess.PIPE, env=environment()) as tank:
        tank.stdin.write(b"41.5\n")
        tank.stdin.flush()
        until(lambda: glass(oled) == expected)

    assert tank.returncode == 0
    until(lambda: names(oled) == [])
    oled.remove_value("water")


def test_luma_hello(oled):
    subprocess.run([sys.executable, EXAMPLES / "luma_hello.py"], env=environment(), check=True)

    assert glass(oled).getbbox() == (0, 0, 128, 64)
