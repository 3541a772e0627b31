# SPDX-License-Identifier: GPL-2.0-only
"""Writes the C headers of the fonts, the splash and the Unicode tables."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from fonts import art, ucd

TOP = Path(__file__).resolve().parent.parent
CELLS = {"8x8": (8, 8), "5x7": (6, 8)}
ASCII = list(range(0x20, 0x7F))
MISSING = 0xFFFD


def font_load(name: str) -> art.Font:
    """Loads a font and checks what the driver's lookup takes for granted."""
    path = TOP / "fonts" / f"{name}.txt"
    font = art.load(path, CELLS[name])
    for codepoint in *ASCII, MISSING:
        if codepoint not in font:
            raise art.ArtError(f"{path}: U+{codepoint:04X} must have a glyph")
    if min(font) < ASCII[0]:
        raise art.ArtError(f"{path}: U+{min(font):04X} is a control and cannot have a glyph")
    return font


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
    return f"{c_braces(c_hex(art.pages(rows), 2))}, /* U+{codepoint:04X}{character} */"


def font_arrays(name: str, font: art.Font) -> list[str]:
    codepoints = sorted(font)
    return [
        c_array(f"u16 font{name}_codepoints[]", c_wrap(c_hex(codepoints, 4), 8)),
        c_array(f"u8 font{name}_glyphs[][{CELLS[name][0]}]",
                (glyph_line(codepoint, font[codepoint]) for codepoint in codepoints)),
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
    drawn = (codepoint for font in fonts.values() for codepoint in font)
    return {name: c_header(name, source, arrays) for name, source, arrays in (
        ("font8x8.h", "fonts/8x8.txt", font_arrays("8x8", fonts["8x8"])),
        ("core/generated/font5x7.h", "fonts/5x7.txt", font_arrays("5x7", fonts["5x7"])),
        ("core/generated/splash_art.h", "fonts/splash.txt", splash_arrays(pictures)),
        ("core/generated/unicode_tables.h", "Unicode 3.2 data", unicode_arrays(drawn)),
    )}


def run(check: bool, specimens: bool) -> int:
    fonts = {name: font_load(name) for name in CELLS}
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
