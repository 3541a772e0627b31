# SPDX-License-Identifier: GPL-2.0-only
"""Writes the C headers of the fonts, the splash and the Unicode tables."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from fonts import art, lookalikes, ucd

TOP = Path(__file__).resolve().parent.parent
CELLS = {"8x8": (8, 8), "5x7": (6, 8), "8x16": (8, 16)}
ASCII = list(range(0x20, 0x7F))
MISSING = 0xFFFD
LIKE_BITS = 11  # of struct lookalike


def font_load(name: str) -> art.Font:
    """Loads a font and checks what the driver's lookup takes for granted."""
    path = TOP / "fonts" / name
    font = art.load(path, CELLS[name])
    for codepoint in *ASCII, MISSING:
        if codepoint not in font:
            raise art.ArtError(f"{path}: U+{codepoint:04X} must have a glyph")
    if min(font) < ASCII[0]:
        raise art.ArtError(f"{path}: U+{min(font):04X} is a control and cannot have a glyph")
    return font


def fonts_load() -> dict[str, art.Font]:
    """Loads the fonts, which share one list of characters."""
    fonts = {name: font_load(name) for name in CELLS}
    drawn = {codepoint for font in fonts.values() for codepoint in font}
    for name, font in fonts.items():
        if lacking := drawn - set(font):
            raise art.ArtError(f"{TOP / 'fonts' / name}: U+{min(lacking):04X} must have a glyph, "
                               "as it has in another font")
    return fonts


def c_hex(values: Iterable[int], digits: int) -> list[str]:
    return [f"0x{value:0{digits}x}" for value in values]


def c_braces(items: Iterable[str]) -> str:
    return "{ " + ", ".join(items) + " }"


def c_wrap(items: list[str], per_line: int) -> list[str]:
    return [", ".join(items[i:i + per_line]) + "," for i in range(0, len(items), per_line)]


def c_array(declaration: str, lines: Iterable[str]) -> str:
    return f"static const {declaration} = {{\n" + "".join(f"\t{line}\n" for line in lines) + "};\n"


def c_header(name: str, source: str, arrays: list[str]) -> str:
    guard = "SSD1306_" + Path(name).name.upper().replace(".", "_")
    return "\n".join([
        "/* SPDX-License-Identifier: GPL-2.0-only */",
        f"/* Generated from {source} by \"python3 -m fonts.generate\"; do not edit. */",
        f"#ifndef {guard}",
        f"#define {guard}\n",
        *arrays,
        "#endif\n",
    ])


def glyph_line(codepoint: int, rows: art.Rows) -> str:
    character = f" {chr(codepoint)}" if codepoint in ASCII[1:] else ""
    lines = ",\n\t  ".join(", ".join(c_hex(art.pages(rows[top:top + 8]), 2))
                           for top in range(0, len(rows), 8))
    return f"{{ {lines} }}, /* U+{codepoint:04X}{character} */"


def glyph_array(name: str, font: art.Font) -> str:
    width, height = CELLS[name]
    return c_array(f"u8 font{name}_glyphs[][{width * height // 8}]",
                   (glyph_line(codepoint, font[codepoint]) for codepoint in sorted(font)))


def lookalike_arrays(drawn: list[int]) -> list[str]:
    table = lookalikes.table({chr(codepoint) for codepoint in drawn})
    spellings = sorted({like for like in table.values() if len(like) > 1})
    places = {like: place for place, like in enumerate([*map(chr, drawn), *spellings])}
    if len(places) > 1 << LIKE_BITS:
        raise art.ArtError("too many glyphs and spellings for struct lookalike")
    entries = [f"{{ 0x{ord(c):05x}, {places[table[c]]:4} }}" for c in sorted(table)]
    letters = [c_braces(c_hex(map(ord, like), 4)) for like in spellings]
    return [
        c_array("struct lookalike lookalikes[]", c_wrap(entries, 4)),
        c_array("u16 spellings[][SPELLING_MAX]", c_wrap(letters, 2)),
    ]


def splash_arrays(pictures: list[art.Rows]) -> list[str]:
    arrays, entries = [], []
    for rows in pictures:
        width, height = len(rows[0]), len(rows)
        name = f"splash_{width}x{height}"
        arrays.append(c_array(f"u8 {name}[]", c_wrap(c_hex(art.pages(rows), 2), 12)))
        entries.append(f"{{ {width}, {height}, {name} }},")
    return [*arrays, c_array("struct splash splashes[]", entries)]


def unicode_arrays(drawn: Iterable[int]) -> list[str]:
    compositions = [c_braces(c_hex(entry, 4)) for entry in ucd.compositions(drawn)]
    ranges = [c_braces(c_hex(entry, 5)) for entry in ucd.zero_width()]
    return [
        c_array("struct composition compositions[]", c_wrap(compositions, 3)),
        c_array("struct interval zero_width[]", c_wrap(ranges, 4)),
    ]


def headers(fonts: dict[str, art.Font]) -> dict[str, str]:
    """Returns the text of each header by its path from the top of the tree."""
    pictures = art.load_pictures(TOP / "fonts/splash.txt")
    drawn = sorted(fonts["8x8"])
    codepoints = c_array("u32 font8x8_codepoints[]", c_wrap(c_hex(drawn, 4), 8))
    glyphs = {name: glyph_array(name, font) for name, font in fonts.items()}
    return {name: c_header(name, source, arrays) for name, source, arrays in (
        ("font8x8.h", "fonts/8x8/", [codepoints, glyphs["8x8"]]),
        ("core/generated/font5x7.h", "fonts/5x7/", [glyphs["5x7"]]),
        ("core/generated/font8x16.h", "fonts/8x16/", [glyphs["8x16"]]),
        ("core/generated/lookalikes.h", "Unicode's data", lookalike_arrays(drawn)),
        ("core/generated/splash_art.h", "fonts/splash.txt", splash_arrays(pictures)),
        ("core/generated/unicode_tables.h", "Unicode 3.2 data", unicode_arrays(drawn)),
    )}


def run(check: bool, specimens: bool) -> int:
    fonts = fonts_load()
    status = 0
    for name, text in headers(fonts).items():
        path = TOP / name
        if path.exists() and path.read_text("utf-8", "replace") == text:
            continue
        if check:
            print(f"{name} is stale: run \"python3 -m fonts.generate\"", file=sys.stderr)
            status = 1
        else:
            path.write_text(text, "utf-8")
    if specimens:
        try:
            from fonts import specimen
        except ModuleNotFoundError as error:
            sys.exit(f"{error}: --specimens needs the python3-pil package")
        for name, font in fonts.items():
            specimen.save(font, TOP / f"docs/img/font-{name}.png")
    return status


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m fonts.generate", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true",
                      help="write nothing, and exit 1 if a header is stale")
    mode.add_argument("--specimens", action="store_true",
                      help="also draw docs/img/font-*.png")
    args = parser.parse_args()
    try:
        return run(args.check, args.specimens)
    except (art.ArtError, OSError) as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
