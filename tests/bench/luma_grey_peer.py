"""luma_grey_peer.py CHIP BUS: shows base64 frames of a level a byte, and prints the CPU seconds of each."""

import base64
import ctypes
import fcntl
import os
import struct
import sys
import time

import luma.oled.device
from luma.core.interface.serial import i2c, noop, spi
from PIL import Image

SPI_IOC_MESSAGE_1 = 0x40206B00
GPIO_V2_GET_LINE = 0xC250B407
GPIO_V2_LINE_SET_VALUES = 0xC010B40F
GPIO_V2_LINE_FLAG_OUTPUT = 8


class Spidev:
    """Stands in for the spidev module, whose `write()` the rig would not see."""

    def open(self, port, device):
        self.file = os.open(f"/dev/spidev{port}.{device}", os.O_RDWR)

    def writebytes(self, values):
        data = ctypes.create_string_buffer(bytes(values))
        transfer = struct.pack("Q8xII8x", ctypes.addressof(data), len(values), self.max_speed_hz)
        fcntl.ioctl(self.file, SPI_IOC_MESSAGE_1, transfer)

    def close(self):
        os.close(self.file)


class Gpio:
    """Stands in for RPi.GPIO, with the one line of D/C#."""

    OUT, LOW, HIGH = None, 0, 1

    def setup(self, line, _):
        request = bytearray(struct.pack("I284xQ264xI28x", line, GPIO_V2_LINE_FLAG_OUTPUT, 1))
        fcntl.ioctl(os.open("/dev/gpiochip0", os.O_RDWR), GPIO_V2_GET_LINE, request)
        (self.file,) = struct.unpack("588xi", request)

    def output(self, _, level):
        fcntl.ioctl(self.file, GPIO_V2_LINE_SET_VALUES, struct.pack("QQ", level, 1))


def interface(bus):
    if bus == "spi4":
        return spi(Spidev(), Gpio(), bus_speed_hz=4_000_000, gpio_DC=24, gpio_RST=None)
    return i2c(port=1, address=0x3C) if bus == "i2c" else noop()


device = getattr(luma.oled.device, sys.argv[1])(interface(sys.argv[2]))
print("ready", flush=True)
for line in sys.stdin:
    image = Image.frombytes("L", device.size, base64.b64decode(line)).point(lambda level: 17 * level).convert("RGB")
    started = time.process_time()
    device.display(image)
    print(time.process_time() - started, flush=True)
