"""screenshots.py PROGRAMS FOLDER: photographs the default pages on each kind of glass, for the README."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

LAYERS = Path(__file__).parents[1] / "systemd/layers.d"
PAGES = ["status", "system", "network"]
GLASSES = [("gdon0096pgw", 0), ("oed096-12864yb101", 180), ("tso12832-00", 0), ("x050-8848tswyg02", 0)]
NOTIFICATION = ["--icon", "disk", "--progress", "40", "Backup", "Copying /home"]
SCALE = 2
GAP = 12
BEZEL = "#2b2f36"


def photograph(programs: Path, model: str, rotation: int) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as folder:
        def oledctl(*arguments: str) -> None:
            command = [str(programs / "oledctl"), "--retry", "--socket", f"{folder}/socket", *arguments]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

        def screenshot() -> Image.Image:
            oledctl("screenshot", f"{folder}/shot.png", "--scale", str(SCALE))
            return Image.open(f"{folder}/shot.png").convert("RGB")

        keys = [f"daemon.socket={folder}/socket", f"daemon.state-dir={folder}", f"daemon.layers-dir={LAYERS}",
                "daemon.dbus=none", f"panel.model={model}", f"panel.rotation={rotation}"]
        daemon = subprocess.Popen([str(programs / "oledd"), "--config=/dev/null", *(f"--set={key}" for key in keys)])
        try:
            pictures = []
            for page in PAGES:
                oledctl("page", page)
                time.sleep(5)  # Rates and graphs need a few samples.
                pictures.append(screenshot())
            oledctl("notify", *NOTIFICATION)
            return [*pictures, screenshot()]
        finally:
            daemon.terminate()
            daemon.wait()


def main() -> None:
    programs, folder = Path(sys.argv[1]), Path(sys.argv[2])
    rows = [photograph(programs, model, rotation) for model, rotation in GLASSES]

    column = max(row[0].width for row in rows) + GAP
    sheet = Image.new("RGB", (GAP + column * len(rows[0]), GAP + sum(row[0].height + GAP for row in rows)), BEZEL)
    top = GAP
    for row in rows:
        for index, picture in enumerate(row):
            sheet.paste(picture, (GAP + index * column + (column - GAP - picture.width) // 2, top))
        top += row[0].height + GAP

    folder.mkdir(exist_ok=True)
    sheet.save(folder / "pages.png", optimize=True)


main()
