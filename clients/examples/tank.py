#!/usr/bin/env python3
"""Shows the numbers on standard input as the level of a tank. The layer goes when the input ends."""

import sys

import oledd

with oledd.Client() as oled:
    oled.set_layer("tank", transient=True, items=[{"type": "text", "template": "Tank {water} l", "align": "center"}])
    for line in sys.stdin:
        # If the readings stop, a dash takes the number's place after a minute.
        oled.set_value("water", float(line), ttl=60, wait=True)
