#!/usr/bin/env python3
"""A luma.oled script after its move to oledd: only the line that makes the device has changed."""

from luma.core.render import canvas

import oledd.luma

device = oledd.luma.Device()  # was: ssd1306(i2c(port=1, address=0x3C))
device.persist = True

with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="white")
    draw.text((10, 10), "Hello from luma", fill="white")
