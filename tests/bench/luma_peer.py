"""luma_peer.py BUS HEIGHT: shows base64 frames from standard input, and prints the CPU seconds of each."""

import base64
import sys
import time

from luma.core.interface.serial import i2c, noop
from luma.oled.device import ssd1306
from PIL import Image

bus, height = sys.argv[1], int(sys.argv[2])
device = ssd1306(i2c(port=1, address=0x3C) if bus == "i2c" else noop(), height=height)
print("ready", flush=True)
for line in sys.stdin:
    image = Image.frombytes("1", device.size, base64.b64decode(line))
    started = time.process_time()
    device.display(image)
    print(time.process_time() - started, flush=True)
