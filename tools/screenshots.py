"""screenshots.py GALLERY IMAGES SHEETS: draws the stock pages, the examples and the guide's pictures.

IMAGES gets the manual's pictures. SHEETS gets a contact sheet for each machine, with every stock page on every glass,
and one for each of the pages that clients feed.
"""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageFont

TOP = Path(__file__).resolve().parents[1]
STOCK = "daemon/Oledd.Daemon/Pages"
PAGES = [path.stem.split("-")[1] for path in sorted((TOP / STOCK).glob("*.json"))]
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
    glass: str
    subpages: list[str]  # each a machine or a case, a slash, a page and a number
    color: str
    top_color: str | None = None


ROWS = [
    Row("Desktop Raspberry Pi (imitated) on white 128x64 glass",
        "128x64x1", ["pi/status-1", "pi/system-1", "pi/network-1", "pi/sensors-1"], WHITE),
    Row("NAS (imitated) on a 256x64 panel with 16 levels of grey",
        "256x64x4", ["nas/status-1", "nas/disks-1", "nas/network-1", "nas/sensors-1"], AMBER),
    Row("Battery-powered board (imitated) on yellow and blue 128x64 glass",
        "128x64x1", ["battery/status-1", "battery/battery-1", "battery/network-1", "battery/clock-1"], BLUE, YELLOW),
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

Values = Mapping[str, object]

SPECTRUM = [55, 80, 100, 86, 60, 73, 90, 68, 52, 40, 56, 47, 33, 38, 20, 13]
EXAMPLE_VALUES: Values = {
    "outside": 18.4, "forecast": "Cloudy, rain by noon",
    "song.title": "Clair de lune, from the Suite bergamasque", "song.artist": "Claude Debussy", "song.percent": 42,
    "song.time": "2:07", "song.bands": [55, 80, 100, 86, 60, 73, 52, 40, 47, 33, 20, 13],
}


def named(prefix: str, **values: object) -> Values:
    return {f"{prefix}.{name}": value for name, value in values.items()}


SONG = named(
    "music", state="play", title="Clair de lune", artist="Claude Debussy", album="Suite bergamasque",
    position=127, duration=302, progress=42, volume=70)
CLIMATE = named("sensor", temperature=21.4, humidity=48.2, pressure=1013.2)
LIGHT = named("sensor", light=312)
POWER = named("sensor", voltage=12.08, current=-0.853, power=10.3)

# The stock pages that clients feed, and cases of what they publish.
FED: dict[str, dict[str, Values]] = {
    "33-readings.json": {
        "climate": CLIMATE, "light": LIGHT, "power": POWER, "all": {**CLIMATE, **LIGHT, **POWER},
    },
    "37-music.json": {
        "song": SONG,
        "spectrum": {**SONG, **named("music", spectrum=SPECTRUM)},
        "paused": {**SONG, **named("music", state="pause", title="Gymnopédie nº 1", artist="Érik Satie")},
        "radio": named("music", state="play", title="Радио Классик", position=3723),
        "long": {**SONG, **named(
            "music", title="Étude in C minor, op. 10 no. 12", artist="Frédéric Chopin, Martha Argerich",
            state="pause", spectrum=[0] * 16)},
        "japanese": {**SONG, **named("music", title="荒城の月", artist="滝廉太郎", album="日本の歌")},
        "chinese": {**SONG, **named("music", title="二泉映月", artist="阿炳", spectrum=SPECTRUM)},
    },
}

MUSIC_ROWS = [
    Row("Playing, with a spectrum, paused, and a radio stream",
        "128x64x1", ["song/music-1", "spectrum/music-1", "paused/music-1", "radio/music-1"], WHITE),
    Row("On a 256x64 panel with 16 levels of grey", "256x64x4", ["song/music-1", "spectrum/music-1"], AMBER),
    Row("On 128x32 glass", "128x32x1", ["song/music-1", "spectrum/music-1", "paused/music-1", "radio/music-1"], BLUE),
]


def draw_pages(gallery: str, machine: str, pages: str, values: Values, glasses: Iterable[str], folder: Path) -> None:
    with tempfile.TemporaryDirectory() as root:
        subprocess.run([TOP / "tests/machines/build.sh", machine, root], check=True)
        folder.mkdir()
        subprocess.run([gallery, root, str(TOP / pages), json.dumps(values), str(folder), *glasses], check=True)


def lit(path: Path, scale: int, color: str, top_color: str | None = None) -> Image.Image:
    """A panel's levels are linear in light, and a PNG's are not."""
    with Image.open(path) as levels:
        light = levels.point([round(255 * (level / 255) ** (1 / 2.2)) for level in range(256)]).convert("RGB")
    glass = Image.new("RGB", light.size, color)
    glass.paste(top_color or color, (0, 0, light.width, 16))
    return ImageChops.multiply(light, glass).resize((light.width * scale, light.height * scale), Image.NEAREST)


def captioned(drawn: Path, rows: list[Row]) -> Image.Image:
    picture = Image.new("RGB", (WIDTH, WIDTH), BACKGROUND)
    draw = ImageDraw.Draw(picture)
    top = MARGIN
    for row in rows:
        draw.text((MARGIN, top), row.caption, CAPTION, ImageFont.truetype(FONT, 26))
        top += CAPTION_HEIGHT
        panels = [
            lit(drawn / f"{subpage.replace('/', f'/{row.glass}-')}.pgm", SCALE, row.color, row.top_color)
            for subpage in row.subpages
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


def side_by_side(panels: list[Image.Image]) -> Image.Image:
    pitch = panels[0].width + BEZEL
    picture = Image.new("RGBA", (len(panels) * pitch - BEZEL, panels[0].height))
    for index, panel in enumerate(panels):
        picture.paste(panel, (index * pitch, 0))
    return picture


def contact_sheet(folders: list[Path]) -> Image.Image:
    gap = 6
    placed = []
    x = y = gap
    for glass in GLASSES:
        patterns = [f"{glass}-{page}-*.pgm" for page in PAGES]
        for path in (path for folder in folders for pattern in patterns for path in sorted(folder.glob(pattern))):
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


def draw_guide(gallery: str, drawn: Path, images: Path) -> None:
    """Needs the stock pages of the machine "pi" among what is drawn."""
    def save(name: str, *paths: Path) -> None:
        side_by_side([framed(lit(path, SCALE, WHITE)) for path in paths]).save(images / f"{name}.png", optimize=True)

    # Most are screenshots of the real daemon, which the guide's test takes as it follows the text.
    shots = drawn / "shots"
    shots.mkdir()
    environment = {**os.environ, "GUIDE_PICTURES": str(shots)}
    subprocess.run([sys.executable, "-m", "pytest", "tests/python/test_guide.py"], cwd=TOP, env=environment, check=True)
    for shot in shots.iterdir():
        save(shot.stem, shot)

    # Live values would differ each time, so the others show an imitated machine.
    guide = (TOP / "docs/guide.md").read_text()
    [chosen] = re.findall(r"^pages = (.*) warning$", guide, re.MULTILINE)
    save("chosen", *(drawn / f"pi/128x64x1-{page}-1.pgm" for page in chosen.split()))

    files, pages = drawn / "layers.d", drawn / "guide"
    files.mkdir()
    for name, text in re.findall(r"^// /etc/oledd/layers.d/(\S+)\n(.*?)^```", guide, re.MULTILINE | re.DOTALL):
        (files / name).write_text(text)
    draw_pages(gallery, "pi", str(files), {"water": 41.5}, ["128x64x1", "128x32x1"], pages)
    save("heat", pages / "128x64x1-heat-1.pgm")
    save("tank-sizes", pages / "128x64x1-tank-1.pgm", pages / "128x32x1-tank-1.pgm")


def main() -> None:
    gallery, images, sheets = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    sheets.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as drawn:
        for machine in MACHINES:
            draw_pages(gallery, machine, STOCK, {}, GLASSES, Path(drawn, machine))
            contact_sheet([Path(drawn, machine)]).save(sheets / f"{machine}.png")
        captioned(Path(drawn), ROWS).save(images / "pages.png", optimize=True)

        for file, cases in FED.items():
            for case, values in cases.items():
                draw_pages(gallery, "bare", f"{STOCK}/{file}", values, GLASSES, Path(drawn, case))
            contact_sheet([Path(drawn, case) for case in cases]).save(sheets / f"{Path(file).stem}.png")
        captioned(Path(drawn), MUSIC_ROWS).save(images / "music.png", optimize=True)

        examples = Path(drawn, "examples")
        glasses = {glass for glass, _ in EXAMPLES.values()}
        draw_pages(gallery, "nas", "clients/examples/pages", EXAMPLE_VALUES, glasses, examples)
        for name, (glass, color) in EXAMPLES.items():
            panel = lit(examples / f"{glass}-{name}-1.pgm", SCALE, color)
            framed(panel).save(images / "gallery" / f"{name}.png", optimize=True)

        draw_guide(gallery, Path(drawn), images / "guide")


if __name__ == "__main__":
    main()
