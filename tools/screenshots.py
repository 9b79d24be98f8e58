"""screenshots.py GALLERY IMAGES SHEETS: draws the stock pages and the examples on imitated machines.

IMAGES gets the manual's pictures. SHEETS gets a contact sheet for each machine, with every stock page on every glass.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageFont

TOP = Path(__file__).resolve().parents[1]
PAGES = [path.stem.split("-")[1] for path in sorted((TOP / "pages").glob("*.json"))]
MACHINES = ["pi", "nas", "battery", "troubled", "bare"]

# Width, height and bits a pixel.
GLASSES = [
    "256x64x4", "128x128x4", "96x96x4", "128x128x1", "128x64x1", "128x32x1", "88x48x1", "72x40x1", "64x48x1", "64x32x1",
    "96x16x1", "64x256x4", "64x128x1", "32x128x1", "48x88x1", "40x72x1", "48x64x1", "32x64x1", "16x96x1",
]

WHITE, YELLOW, BLUE, AMBER = "#f2f7ff", "#ffd83d", "#4cc9ff", "#ffc45c"
BACKGROUND, CAPTION = "#23272e", "#b4bcc8"
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

# The picture has twice the README's width, so that it stays sharp on dense screens.
WIDTH = 1760
SCALE = 3
MARGIN = 32
BEZEL = 12
CAPTION_HEIGHT = 44


@dataclass(frozen=True)
class Row:
    caption: str
    machine: str
    glass: str
    sheets: list[str]
    color: str
    top_color: str | None = None


ROWS = [
    Row("Desktop Raspberry Pi (imitated) on white 128x64 glass",
        "pi", "128x64x1", ["status-1", "system-1", "network-1", "sensors-1"], WHITE),
    Row("NAS (imitated) on a 256x64 panel with 16 levels of grey",
        "nas", "256x64x4", ["status-1", "disks-1", "network-1", "sensors-1"], AMBER),
    Row("Battery-powered board (imitated) on yellow and blue 128x64 glass",
        "battery", "128x64x1", ["status-1", "battery-1", "network-1", "clock-1"], BLUE, top_color=YELLOW),
]

# The glass and color of each example.
EXAMPLES = {
    "weather": ("128x64x1", WHITE),
    "playing": ("256x64x4", BLUE),
    "dashboard": ("256x64x4", AMBER),
    "wifi": ("128x64x1", WHITE),
    "hebrew": ("128x64x1", BLUE),
    "arabic": ("128x64x1", BLUE),
    "japanese": ("128x64x1", AMBER),
    "emoji": ("128x64x1", WHITE),
}


def draw_pages(gallery: str, machine: str, pages: str, glasses: Iterable[str], folder: Path) -> None:
    with tempfile.TemporaryDirectory() as root:
        subprocess.run([TOP / "tests/machines/build.sh", machine, root], check=True)
        folder.mkdir()
        subprocess.run([gallery, root, str(TOP / pages), str(folder), *glasses], check=True)


def lit(path: Path, scale: int, color: str, top_color: str | None = None) -> Image.Image:
    """A panel's levels are linear in light, and a PNG's are not."""
    with Image.open(path) as levels:
        light = levels.point([round(255 * (level / 255) ** (1 / 2.2)) for level in range(256)]).convert("RGB")
    glass = Image.new("RGB", light.size, color)
    glass.paste(top_color or color, (0, 0, light.width, 16))
    return ImageChops.multiply(light, glass).resize((light.width * scale, light.height * scale), Image.NEAREST)


def readme_picture(drawn: Path) -> Image.Image:
    picture = Image.new("RGB", (WIDTH, WIDTH), BACKGROUND)
    draw = ImageDraw.Draw(picture)
    top = MARGIN
    for row in ROWS:
        draw.text((MARGIN, top), row.caption, CAPTION, ImageFont.truetype(FONT, 26))
        top += CAPTION_HEIGHT
        panels = [
            lit(drawn / row.machine / f"{row.glass}-{sheet}.pgm", SCALE, row.color, row.top_color)
            for sheet in row.sheets
        ]
        columns = (WIDTH - MARGIN) // panels[0].width
        pitch = (WIDTH - MARGIN - BEZEL) // columns
        width, height = pitch - MARGIN + BEZEL, panels[0].height + 2 * BEZEL
        for index, panel in enumerate(panels):
            x, y = MARGIN + index % columns * pitch, top + index // columns * (height + MARGIN - BEZEL)
            draw.rounded_rectangle((x, y, x + width, y + height), BEZEL, "black")
            picture.paste(panel, (x + (width - panel.width) // 2, y + BEZEL))
        top = y + height + MARGIN
    return picture.crop((0, 0, WIDTH, top))


def framed(panel: Image.Image) -> Image.Image:
    picture = Image.new("RGBA", (panel.width + 2 * BEZEL, panel.height + 2 * BEZEL))
    ImageDraw.Draw(picture).rounded_rectangle((0, 0, picture.width - 1, picture.height - 1), BEZEL, "black")
    picture.paste(panel, (BEZEL, BEZEL))
    return picture


def contact_sheet(drawn: Path) -> Image.Image:
    gap = 6
    placed = []
    x = y = gap
    for glass in GLASSES:
        for path in (path for page in PAGES for path in sorted(drawn.glob(f"{glass}-{page}-*.pgm"))):
            panel = lit(path, 2, WHITE)
            if x + panel.width > WIDTH:
                x, y = gap, y + panel.height + gap
            placed.append((panel, x, y))
            x += panel.width + gap
        x, y = gap, y + panel.height + 3 * gap

    sheet = Image.new("RGB", (WIDTH, y), BACKGROUND)
    for panel, x, y in placed:
        sheet.paste(panel, (x, y))
    return sheet


def main() -> None:
    gallery, images, sheets = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    sheets.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as drawn:
        for machine in MACHINES:
            draw_pages(gallery, machine, "pages", GLASSES, Path(drawn, machine))
            contact_sheet(Path(drawn, machine)).save(sheets / f"{machine}.png")
        readme_picture(Path(drawn)).save(images / "pages.png", optimize=True)

        examples = Path(drawn, "examples")
        draw_pages(gallery, "nas", "examples", {glass for glass, _ in EXAMPLES.values()}, examples)
        for name, (glass, color) in EXAMPLES.items():
            panel = lit(examples / f"{glass}-{name}-1.pgm", SCALE, color)
            framed(panel).save(images / "gallery" / f"{name}.png", optimize=True)


main()
