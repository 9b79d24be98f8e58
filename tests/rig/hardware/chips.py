"""The controllers' commands, and how each module's glass is wired to its controller."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Chip:
    columns: int
    rows: int
    solomon: bool
    commands: dict[int, int]  # each opcode's number of arguments


@dataclass(frozen=True)
class Module:
    chip: str
    segs: range
    coms: range
    flipped: bool  # upright under A1 C8, not A0 C0
    pump: tuple[int, ...]  # the command that turns the charge pump on, if there is one
    pins: int = 0x12  # the DA value that matches the glass
    gpio_enables_vcc: bool = False  # the controller's GPIO output drives the enable input of a boost converter


def _commands(*lines: str) -> dict[int, int]:
    """Reads entries like `A0-A1`, two opcodes without arguments, and `81:1`, an opcode with one."""
    commands: dict[int, int] = {}
    for entry in " ".join(lines).split():
        span, _, arguments = entry.partition(":")
        first, _, last = span.partition("-")
        for opcode in range(int(first, 16), int(last or first, 16) + 1):
            commands[opcode] = int(arguments or 0)
    return commands


_COMMON = "00-17 81:1 A0-A1 A4-A7 A8:1 AE-AF C0 C8 D3:1 D5:1 D9:1 DB:1 E3"
_SOLOMON = f"{_COMMON} 20:1 21-22:2 2E-2F A3:2 DA:1"
_PAGED = f"{_COMMON} 18-1F 30-33 40-7F AD:1 B0-B7 C0-CF E0 EE"

CHIPS = {
    "ssd1306": Chip(128, 64, True, _commands(_SOLOMON, "18-1F 40-7F B0-B7 23:1 26-27:6 29-2A:5 8D:1 D6:1")),
    "ssd1315": Chip(128, 64, True, _commands(_SOLOMON, "40-7F B0-B7 23:1 26-27:6 29-2A:7 2C-2D:6 8D:1 AD:1 D6:1")),
    "ssd1316": Chip(128, 39, True, _commands(_SOLOMON, "40-66 B0-B4 23:1 26-27:7 29-2A:7 2C-2D:7 8D:1 AD:1 D6:1")),
    "ssd1309": Chip(128, 64, True, _commands(_SOLOMON, "18-1F 40-7F B0-B7 26-27:7 29-2A:7 2C-2D:7 DC:1 FD:1")),
    "sh1106": Chip(132, 64, False, _commands(_PAGED, "DA:1")),
    "ch1115": Chip(128, 64, False, _commands(_PAGED, "23:1 24:2 26-27:3 28-2F 82:1 A2-A3 D6-D7 DC:1")),
    "ssd1322": Chip(480, 128, True, _commands(
        "00 15:2 5C-5D 75:2 A0:2 A1-A2:1 A4-A7 A8:2 A9 AB:1 AE-AF",
        "B1:1 B3:1 B4:2 B5-B6:1 B8:15 B9 BB:1 BE:1 C1:1 C7:1 CA:1 D1:2 FD:1",
    )),
    "ssd1327": Chip(128, 128, True, _commands(
        "15:2 26-27:7 2E-2F 75:2 81:1 84-86 A0-A2:1 A4-A7 A8:1 AB:1 AE-AF",
        "B1:1 B2 B3:1 B5-B6:1 B8:15 B9 BB BC:1 BE:1 D5:1 FD:1",
    )),
}

MODULES = {
    "oed096-12864yb101": Module("ssd1306", range(128), range(64), False, (0x8D, 0x14)),
    "dd-12864we-4a": Module("ssd1306", range(128), range(64), True, (0x8D, 0x14)),
    "gdon0096pgw": Module("ssd1315", range(128), range(64), True, (0x8D, 0x14)),
    "tso12832-00": Module("ssd1316", range(128), range(32), False, (0x8D, 0x15)),
    "x050-8848tswyg02": Module("ch1115", range(88), range(8, 56), True, (0xAD, 0x8B)),
    "ssd1306-128x64": Module("ssd1306", range(128), range(64), True, (0x8D, 0x14)),
    "ssd1306-128x32": Module("ssd1306", range(128), range(32), True, (0x8D, 0x14), pins=0x02),
    "ssd1306-64x48": Module("ssd1306", range(32, 96), range(48), True, (0x8D, 0x14)),
    "ssd1309-128x64": Module("ssd1309", range(128), range(64), True, ()),
    "sh1106-128x64": Module("sh1106", range(2, 130), range(64), True, (0xAD, 0x8B)),
}

GREY_MODULES = {
    "ssd1322-256x64": Module("ssd1322", range(112, 368), range(64), False, ()),
    "ssd1327-128x128": Module("ssd1327", range(128), range(128), True, ()),
    "ssd1327-128x128-zjy": Module("ssd1327", range(128), range(128), True, (), gpio_enables_vcc=True),
}
