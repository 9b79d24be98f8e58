"""Runs any program against a modelled module, and prints the glass, the power events and the rules broken."""

import argparse
import contextlib
import subprocess
import sys
import time

from .chips import GREY_MODULES, MODULES
from .grey import GreyPanel
from .panel import Panel
from .rig import Rig


def print_glass(panel: Panel) -> None:
    picture = panel.picture()
    if picture is None:
        print("the glass is dark or spoiled")
        return
    if isinstance(panel, GreyPanel):
        bits = "".join("1" if level > 3 else "0" for level in picture)
    else:
        bits = "".join(f"{byte:08b}" for byte in picture)
    rows = [bits[at:at + panel.width] for at in range(0, len(bits), panel.width)]
    for upper, lower in zip(rows[::2], rows[1::2]):
        print("|" + "".join(" ▄▀█"[int(top + bottom, 2)] for top, bottom in zip(upper, lower)) + "|")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", choices=[*MODULES, *GREY_MODULES], default="ssd1306-128x64")
    parser.add_argument("--bus", choices=("i2c", "spi4", "spi3", "8080", "6800"), default="i2c")
    parser.add_argument("--wired", default="", help="any of reset,vdd,vcc")
    parser.add_argument("--external-vcc", action="store_true")
    parser.add_argument("--seconds", type=float, default=3, help="then print the glass and send SIGTERM")
    parser.add_argument("command", nargs="+")
    options = parser.parse_args()

    rig = Rig(options.model, options.bus, options.wired.split(",") if options.wired else (), options.external_vcc)
    started = time.monotonic()
    process = rig.start(options.command)
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(options.seconds)
    print_glass(rig.panel)
    process.terminate()
    print("exit status:", process.wait(10))

    for when, what in rig.panel.events:
        print(f"{when - started:8.3f} s  {what}")
    if rig.adapter:
        print(f"bus: {rig.adapter.meter.transfers} transfers, {rig.bus_seconds() * 1000:.1f} ms")
    broken = rig.panel.violations + (["left lit at exit"] if rig.panel.is_lit() else [])
    print("rules broken:", "; ".join(broken) or "none")
    return 1 if broken else 0


sys.exit(main())
