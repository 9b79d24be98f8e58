"""tools/require.sh, with stand-ins for the programs that would change the machine."""

import subprocess
from pathlib import Path

import pytest

REQUIRE = Path(__file__).resolve().parents[2] / "tools/require.sh"


@pytest.mark.parametrize(("installed", "disabled"), [
    ("none", ["disable --now mosquitto.service", "--global disable mpDris2.service"]),
    ("mosquitto", ["--global disable mpDris2.service"]),
    ("mosquitto|mpdris2", []),
])
def test_it_disables_only_the_services_that_it_installed(tmp_path, installed, disabled):
    stand_ins = {
        "dotnet": "",
        "apt-get": "",
        "sudo": 'exec "$@"',
        "dpkg-query": f'case $3 in {installed}) echo installed; esac',
        "systemctl": 'echo "$*"',
    }
    for name, script in stand_ins.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)

    output = subprocess.check_output(
        [REQUIRE, "mosquitto", "mpdris2", "cava"], env={"PATH": f"{tmp_path}:/usr/bin:/bin"}, text=True)

    assert output.splitlines() == disabled
