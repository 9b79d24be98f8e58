#!/usr/bin/env python3
"""Regenerates the fonts and the accent table that the daemon embeds.

Needs Debian's xfonts-base, fonts-spleen and pcf2bdf. All these fonts have fixed cells, so they are stored as PSF 2.
"""

import struct
import subprocess
import unicodedata
from pathlib import Path

SOURCES = Path("/usr/share/fonts/X11/misc")
GRAPHICS = Path(__file__).resolve().parent.parent / "daemon" / "Oledd.Graphics"
FONTS = ["4x6", "5x7", "5x8", "6x10", "6x13", "7x13B", "9x15", "10x20", "spleen-12x24", "spleen-16x32"]
KEPT = [
    range(0x0020, 0x007F),  # ASCII
    range(0x00A0, 0x0250),  # Latin
    range(0x0370, 0x0500),  # Greek and Cyrillic
    range(0x1E00, 0x1F00),  # Vietnamese and more Latin
    range(0x2010, 0x2200),  # punctuation, currencies, letter-like symbols and arrows
    range(0x2212, 0x2266),  # common mathematics
    range(0x2500, 0x2720),  # boxes, blocks, shapes and symbols
]
PSF2_MAGIC = 0x864AB572
PSF2_HAS_UNICODE_TABLE = 1


def read_cells(name: str) -> tuple[int, int, dict[int, bytes]]:
    """Gives a font's cell width and height, and the rows of each glyph by code point."""
    bdf = subprocess.check_output(["pcf2bdf", SOURCES / f"{name}.pcf.gz"], encoding="latin-1")
    header, *glyphs = bdf.split("\nSTARTCHAR ")
    cell = field(header, "FONTBOUNDINGBOX")
    cells = {}
    for glyph in glyphs:
        if field(glyph, "BBX") != cell:
            raise ValueError(f"{name} has a glyph that does not fill its cell")
        rows = glyph.partition("BITMAP")[2].partition("ENDCHAR")[0]
        cells[field(glyph, "ENCODING")[0]] = bytes.fromhex(rows)
    return cell[0], cell[1], cells


def field(text: str, keyword: str) -> list[int]:
    line = next(line for line in text.splitlines() if line.startswith(f"{keyword} "))
    return [int(number) for number in line.split()[1:]]


def psf(name: str) -> bytes:
    width, height, cells = read_cells(name)
    kept = [code for block in KEPT for code in block if code in cells]
    glyph_size = len(cells[kept[0]])
    header = struct.pack("<8I", PSF2_MAGIC, 0, 32, PSF2_HAS_UNICODE_TABLE, len(kept), glyph_size, height, width)
    table = b"".join(chr(code).encode() + b"\xff" for code in kept)
    return header + b"".join(cells[code] for code in kept) + table


def compositions() -> bytes:
    """Sorted triples of 16-bit code points: a letter, a mark, and the one character that they make."""
    triples = []
    for code in range(0x10000):
        parts = unicodedata.decomposition(chr(code)).split()
        if len(parts) == 2 and not parts[0].startswith("<") and unicodedata.is_normalized("NFC", chr(code)):
            triples.append((int(parts[0], 16), int(parts[1], 16), code))
    return b"".join(struct.pack("<3H", *triple) for triple in sorted(triples))


def main() -> None:
    for name in FONTS:
        (GRAPHICS / "Fonts" / "Embedded" / f"{name}.psf").write_bytes(psf(name))
    (GRAPHICS / "Text" / "compositions.bin").write_bytes(compositions())


if __name__ == "__main__":
    main()
