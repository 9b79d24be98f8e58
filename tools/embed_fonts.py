#!/usr/bin/env python3
"""Regenerates the fonts and the accent table that the daemon embeds.

Needs Debian's xfonts-base, xfonts-75dpi, fonts-spleen and pcf2bdf. Fonts with fixed cells are stored as PSF 2, and
proportional ones as gzipped BDF.
"""

import gzip
import struct
import subprocess
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path

SOURCES = Path("/usr/share/fonts/X11")
TOOLS = Path(__file__).resolve().parent
GRAPHICS = TOOLS.parent / "daemon" / "lib" / "Oledd.Graphics"
FIXED = ["4x6", "5x7", "5x8", "6x10", "6x13", "7x13B", "9x15", "10x20", "spleen-12x24", "spleen-16x32"]

# The source, the fixed font that supplies the letters which it lacks, and the rows above and below the baseline.
PROPORTIONAL = {
    "sans-8": ("helvR08", "5x8", 8, 1),
    "sans-10": ("helvR10", "6x13", 10, 2),
    "sans-12": ("helvR12", "7x13", 11, 3),
    "sans-14": ("helvR14", "9x15", 13, 3),
    "sans-bold-10": ("helvB10", "6x13B", 10, 2),
    "sans-bold-12": ("helvB12", "7x13B", 11, 3),
    "sans-bold-14": ("helvB14", "9x15B", 13, 3),
}
FIRST_BOX_DRAWING = 0x2500
KEPT = [
    range(0x0020, 0x007F),  # ASCII
    range(0x00A0, 0x0250),  # Latin
    range(0x0370, 0x0500),  # Greek and Cyrillic
    range(0x05D0, 0x05F5),  # Hebrew
    range(0x1E00, 0x1F00),  # Vietnamese and more Latin
    range(0x2010, 0x2200),  # punctuation, currencies, letter-like symbols and arrows
    range(0x2212, 0x2266),  # common mathematics
    range(0x2500, 0x2720),  # boxes, blocks, shapes and symbols
]
PSF2_MAGIC = 0x864AB572
PSF2_HAS_UNICODE_TABLE = 1


@dataclass(frozen=True)
class Glyph:
    """Rows of '#' and '.', whose first is `top` rows above the baseline."""

    rows: list[str]
    top: int
    advance: int
    left: int = 0

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def packed_rows(self) -> list[bytes]:
        size = (self.width + 7) // 8
        bits = (row.replace("#", "1").replace(".", "0").ljust(size * 8, "0") for row in self.rows)
        return [int(row, 2).to_bytes(size, "big") for row in bits]


def read_font(name: str) -> dict[int, Glyph]:
    """The glyphs that we keep, by code point."""
    bdf = subprocess.check_output(["pcf2bdf", next(SOURCES.glob(f"*/{name}.pcf.gz"))], encoding="latin-1")
    glyphs = {}
    for text in bdf.split("\nSTARTCHAR ")[1:]:
        width, height, left, bottom = field(text, "BBX")
        digits = text.partition("BITMAP")[2].partition("ENDCHAR")[0].split()
        bits = (f"{int(row, 16):0{len(row) * 4}b}"[:width] for row in digits)
        rows = [row.replace("1", "#").replace("0", ".") for row in bits]
        glyphs[field(text, "ENCODING")[0]] = Glyph(rows, bottom + height, field(text, "DWIDTH")[0], left)
    return {code: glyphs[code] for block in KEPT for code in block if code in glyphs}


def field(text: str, keyword: str) -> list[int]:
    line = next(line for line in text.splitlines() if line.startswith(f"{keyword} "))
    return [int(number) for number in line.split()[1:]]


def redrawn(name: str, ascent: int) -> dict[int, Glyph]:
    for paragraph in (TOOLS / "redrawn_glyphs.txt").read_text(encoding="utf-8").split("\n\n"):
        (font, *characters), *lines = (line.split() for line in paragraph.splitlines())
        if font == name:
            cells = zip(characters, zip(*lines))
            return {ord(character): Glyph(list(rows), ascent, len(rows[0])) for character, rows in cells}
    return {}


def psf(name: str) -> bytes:
    glyphs = read_font(name)
    cell = glyphs[ord("0")]
    glyphs |= redrawn(name, cell.top)
    if any((glyph.width, len(glyph.rows)) != (cell.width, len(cell.rows)) for glyph in glyphs.values()):
        raise ValueError(f"{name} has a glyph that does not fill its cell")
    cells = [b"".join(glyph.packed_rows()) for glyph in glyphs.values()]
    header = struct.pack(
        "<8I", PSF2_MAGIC, 0, 32, PSF2_HAS_UNICODE_TABLE, len(cells), len(cells[0]), len(cell.rows), cell.width
    )
    return header + b"".join(cells) + b"".join(chr(code).encode() + b"\xff" for code in glyphs)


def respaced(glyph: Glyph) -> Glyph:
    """Cut to its ink, with one column after it. The sources were spaced for print, so some letters touch."""
    inked = [y for y, row in enumerate(glyph.rows) if "#" in row]
    if not inked:
        return Glyph([], 0, glyph.advance)
    start = min(glyph.rows[y].index("#") for y in inked)
    end = max(glyph.rows[y].rindex("#") for y in inked) + 1
    rows = [row[start:end] for row in glyph.rows[inked[0]:inked[-1] + 1]]
    return Glyph(rows, glyph.top - inked[0], end - start + 1)


def fitted(glyph: Glyph, ascent: int, descent: int) -> Glyph:
    """Within the line. A tall glyph, such as an accented capital, gives up a repeated row or else an empty one."""
    rows = list(glyph.rows)
    top = min(glyph.top, ascent)
    while len(rows) > min(top + descent, len(glyph.rows) - (glyph.top - top)):
        repeated = [y for y in range(1, len(rows)) if rows[y] == rows[y - 1]]
        empty = [y for y, row in enumerate(rows) if "#" not in row]
        del rows[(repeated or empty or [len(rows) // 2])[-1]]
    return replace(glyph, rows=rows, top=top)


def proportional(name: str) -> dict[int, Glyph]:
    source, supplement, ascent, descent = PROPORTIONAL[name]
    own = read_font(source)
    glyphs = read_font(supplement) | own | redrawn(name, ascent)
    glyphs = {
        code: fitted(respaced(glyph), ascent, descent) for code, glyph in glyphs.items() if code < FIRST_BOX_DRAWING
    }
    digits = range(ord("0"), ord("9") + 1)
    advance = max(glyphs[code].advance for code in digits)
    for code in digits:
        glyphs[code] = replace(glyphs[code], advance=advance, left=(advance - glyphs[code].advance) // 2)
    return dict(sorted(glyphs.items()))


def bdf(name: str) -> bytes:
    _, _, ascent, descent = PROPORTIONAL[name]
    glyphs = proportional(name)
    widest = max(glyph.width for glyph in glyphs.values())
    lines = ["STARTFONT 2.1", f"FONT {name}", f"SIZE {ascent + descent} 72 72"]
    lines += [f"FONTBOUNDINGBOX {widest} {ascent + descent} 0 {-descent}", f"CHARS {len(glyphs)}"]
    for code, glyph in glyphs.items():
        height = len(glyph.rows)
        lines += [f"STARTCHAR U+{code:04X}", f"ENCODING {code}", f"DWIDTH {glyph.advance} 0"]
        lines += [f"BBX {glyph.width} {height} {glyph.left} {glyph.top - height}", "BITMAP"]
        lines += [row.hex().upper() for row in glyph.packed_rows()] + ["ENDCHAR"]
    return gzip.compress("\n".join([*lines, "ENDFONT\n"]).encode(), mtime=0)


def compositions() -> bytes:
    """Sorted triples of 16-bit code points: a letter, a mark, and the one character that they make."""
    triples = []
    for code in range(0x10000):
        parts = unicodedata.decomposition(chr(code)).split()
        if len(parts) == 2 and not parts[0].startswith("<") and unicodedata.is_normalized("NFC", chr(code)):
            triples.append((int(parts[0], 16), int(parts[1], 16), code))
    return b"".join(struct.pack("<3H", *triple) for triple in sorted(triples))


def main() -> None:
    embedded = GRAPHICS / "Fonts" / "Embedded"
    for name in FIXED:
        (embedded / f"{name}.psf").write_bytes(psf(name))
    for name in PROPORTIONAL:
        (embedded / f"{name}.bdf.gz").write_bytes(bdf(name))
    (GRAPHICS / "Text" / "compositions.bin").write_bytes(compositions())


if __name__ == "__main__":
    main()
