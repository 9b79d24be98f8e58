"""screenshots.py OLEDCTL FOLDER: draws the default pages on each kind of glass, for the README."""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

PAGES = sorted((Path(__file__).parents[1] / "systemd/layers.d").glob("*.json"))
GLASSES = [("gdon0096pgw", 0), ("oed096-12864yb101", 180), ("tso12832-00", 0), ("x050-8848tswyg02", 0)]
SCALE = 2
GAP = 12
BEZEL = "#2b2f36"


def preview(oledctl: str, page: Path, model: str, rotation: int) -> Image.Image:
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        options = ["--model", model, "--rotation", str(rotation), "--scale", str(SCALE)]
        subprocess.run([oledctl, "preview", str(page), file.name, *options], check=True)
        return Image.open(file.name).convert("RGB")


def main() -> None:
    oledctl, folder = sys.argv[1], Path(sys.argv[2])
    rows = [[preview(oledctl, page, model, rotation) for page in PAGES] for model, rotation in GLASSES]

    column = max(row[0].width for row in rows) + GAP
    sheet = Image.new("RGB", (GAP + column * len(PAGES), GAP + sum(row[0].height + GAP for row in rows)), BEZEL)
    top = GAP
    for row in rows:
        for index, picture in enumerate(row):
            sheet.paste(picture, (GAP + index * column + (column - GAP - picture.width) // 2, top))
        top += row[0].height + GAP

    folder.mkdir(exist_ok=True)
    sheet.save(folder / "pages.png", optimize=True)


main()
