# SPDX-License-Identifier: GPL-2.0-only
"""Reads the text art in which the fonts and the splash are drawn.

A file is UTF-8 and holds blocks with blank lines between them. A line that starts with // is a
comment. A block is a heading and then rows of pixels, # for lit and . for dark.

A font is a file, or a folder of them. A block holds glyphs side by side, and all glyphs have one
size. The heading gives their code points, each optionally followed by the character itself:

    U+002B + U+002D -
    .#.      ...
    ###      ###
    .#.      ...

In a file of pictures, a block is one picture and its heading is WIDTHxHEIGHT.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

Rows = list[str]
Font = dict[int, Rows]


class ArtError(ValueError):
    """Art that cannot be used; the message says where and why."""


class Line(NamedTuple):
    path: Path
    number: int
    text: str

    def error(self, message: str) -> ArtError:
        return ArtError(f"{self.path}:{self.number}: {message}")


def _blocks(path: Path) -> Iterator[list[Line]]:
    block: list[Line] = []
    for number, raw in enumerate(path.read_bytes().splitlines(), 1):
        try:
            line = Line(path, number, raw.decode("utf-8-sig").strip())
        except UnicodeDecodeError:
            raise Line(path, number, "").error("not UTF-8") from None
        if line.text.startswith("//"):
            continue
        if line.text:
            block.append(line)
        elif block:
            yield block
            block = []
    if block:
        yield block


def _codepoints(heading: Line) -> list[int]:
    codepoints: list[int] = []
    for word in heading.text.split():
        if re.fullmatch(r"U\+1?[0-9A-Fa-f]{4}", word):
            codepoints.append(int(word[2:], 16))
        elif not codepoints or len(word) > 1:
            raise heading.error(f"expected a code point from U+0000 to U+1FFFF, found '{word}'")
        elif ord(word) != codepoints[-1]:
            raise heading.error(f"'{word}' is U+{ord(word):04X}, not U+{codepoints[-1]:04X}")
    return codepoints


def _drawings(block: list[Line], count: int, width: int, height: int) -> list[Rows]:
    """Splits the rows under a heading into count drawings of the given size."""
    heading, *lines = block
    if len(lines) != height:
        raise heading.error(f"expected {height} rows under this heading, found {len(lines)}")
    drawings: list[Rows] = [[] for _ in range(count)]
    for line in lines:
        rows = line.text.split()
        if len(rows) != count:
            raise line.error(f"expected {count} drawings side by side, found {len(rows)}")
        for drawing, row in zip(drawings, rows):
            if stray := row.strip("#."):
                raise line.error(f"'{stray[0]}' is not a pixel: use # and .")
            if len(row) != width:
                raise line.error(f"expected {width} pixels, found {len(row)} in '{row}'")
            drawing.append(row)
    return drawings


def load(path: str | Path, size: tuple[int, int] | None = None) -> Font:
    """Returns the rows of each glyph by code point.

    Every glyph must be of the given (width, height), by default that of the first.
    """
    font: Font = {}
    for block in (block for file in sorted(Path(path).glob("*.txt")) or [Path(path)]
                  for block in _blocks(file)):
        heading, *lines = block
        codepoints = _codepoints(heading)
        if not lines:
            raise heading.error("no rows under this heading")
        size = size or (len(lines[0].text.split()[0]), len(lines))
        for codepoint, rows in zip(codepoints, _drawings(block, len(codepoints), *size)):
            if codepoint in font:
                raise heading.error(f"U+{codepoint:04X} is drawn twice")
            font[codepoint] = rows
    if not font:
        raise ArtError(f"{path}:1: no glyphs")
    return font


def load_pictures(path: str | Path) -> list[Rows]:
    """Returns the rows of each picture, tallest first."""
    pictures: dict[int, Rows] = {}
    for block in _blocks(Path(path)):
        heading = block[0]
        size = re.fullmatch(r"([1-9][0-9]*)x([1-9][0-9]*)", heading.text)
        if not size:
            raise heading.error(f"expected a size such as 16x16, found '{heading.text}'")
        width, height = int(size[1]), int(size[2])
        if height % 8:
            raise heading.error(f"the height must be a multiple of 8, not {height}")
        if height in pictures:
            raise heading.error(f"there is already a picture {height} pixels high")
        [pictures[height]] = _drawings(block, 1, width, height)
    if not pictures:
        raise ArtError(f"{path}:1: no pictures")
    return [pictures[height] for height in sorted(pictures, reverse=True)]


def pages(rows: Rows) -> bytes:
    """Packs a drawing as the chip holds it: for each 8 rows, a byte a column with bit 0 on top."""
    return bytes(sum(1 << bit for bit, pixel in enumerate(column) if pixel == "#")
                 for top in range(0, len(rows), 8)
                 for column in zip(*rows[top:top + 8]))
