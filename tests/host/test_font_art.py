# SPDX-License-Identifier: GPL-2.0-only
"""Checks the drawing rules of the fonts, the art reader, and the headers that are generated."""

import re
import shutil
import string
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from PIL import Image

from fonts import art, lookalikes

TOP = Path(__file__).resolve().parents[2]
SPLASH, TABLES = "core/generated/splash_art.h", "core/generated/unicode_tables.h"
HEADERS = ("font8x8.h", "core/generated/font5x7.h", "core/generated/font8x16.h",
           "core/generated/lookalikes.h", SPLASH, TABLES)
FONTS = {name: {chr(codepoint): rows
                for codepoint, rows in art.load(TOP / "fonts" / name).items()}
         for name in ("8x8", "5x7", "8x16")}

WINDOWS_1252 = bytes([*range(0x20, 0x7F), *range(0x80, 0x100)]).decode("cp1252", "ignore")
SYMBOLS = "\u03a9\u2126\u03bc\u2212←↑→↓↔↕✓✗●○■□▲▼◀▶◆≤≥≠π\ufffd"
SYMBOLS += "♪♫⏸⏮⏭⏯☀☁☂🌧🌨❄⚠★☆♥🔋📶🌡↖↗↘↙₀₁₂₃₄₅₆₇₈₉⎺⎻⎼⎽"
BOXES = "".join(map(chr, range(0x2500, 0x2580)))
BLOCKS = "".join(map(chr, range(0x2580, 0x25A0)))
# The edges that each line reaches: left, right, up, down.
LINES = {"─": "lr", "│": "ud", "┌": "rd", "┐": "ld", "└": "ru", "┘": "lu", "├": "rud", "┤": "lud",
         "┬": "lrd", "┴": "lru", "┼": "lrud", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu",
         "╴": "l", "╵": "u", "╶": "r", "╷": "d"}


@pytest.fixture(params=FONTS)
def font(request):
    return FONTS[request.param]


def lit(rows):
    return {(x, y) for y, row in enumerate(rows) for x, pixel in enumerate(row) if pixel == "#"}


def area(xs, ys):
    return {(x, y) for x in xs for y in ys}


def cell_width(font):
    return len(font[" "][0])


def cell_height(font):
    return len(font[" "])


def test_coverage(font):
    assert set(WINDOWS_1252 + SYMBOLS + BLOCKS + BOXES) <= set(font)


def test_only_spaces_are_blank(font):
    assert {character for character in font if not lit(font[character])} == {" ", "\xa0"}


@pytest.mark.parametrize("pair", ["-\xad", "\u03a9\u2126", "\xb5\u03bc"], ids=ascii)
def test_two_codes_for_one_character_look_the_same(font, pair):
    assert font[pair[0]] == font[pair[1]]


def test_ascii_letters_and_the_missing_box_all_differ(font):
    seen = {}
    for character in WINDOWS_1252 + "□\ufffd":
        if character.isascii() or character.isalpha() or character in "□\ufffd":
            assert seen.setdefault(tuple(font[character]), character) == character


@pytest.mark.parametrize("script", ["LATIN", "GREEK", "CYRILLIC"])
def test_the_letters_of_a_script_all_differ(font, script):
    seen = {}
    for character in sorted(set(font) - set("ĐӀ")):  # these two are Ð and І in any print
        if character.isalpha() and unicodedata.name(character).startswith(script):
            assert seen.setdefault(tuple(font[character]), character) == character


@pytest.mark.parametrize("group", ["1lI|", "5S", "2Z", "8B", "UV", "uv", "gq9", "OD", "hn"])
def test_look_alikes_differ_by_several_pixels(font, group):
    for index, first in enumerate(group):
        for second in group[:index]:
            assert len(lit(font[first]) ^ lit(font[second])) >= 3, (first, second)


def test_zero_is_marked_inside(font):
    assert lit(font["0"]) > lit(font["O"])
    assert any(re.search(r"#\.+#+\.+#", row) for row in font["0"])


def test_letters_stand_on_the_baseline_or_descend(font):
    for character in string.ascii_letters + string.digits:
        bottom = max(y for _, y in lit(font[character]))
        baseline = 6 if cell_height(font) == 8 else 12
        assert bottom > baseline if character in "gjpqyQ" else bottom == baseline, character


def test_8x16_stems_are_two_pixels_wide():
    for character in set(string.ascii_letters + string.digits) - set("mwMW0QV"):
        for row in FONTS["8x16"][character]:
            assert ".#." not in f".{row}.", character


def test_8x16_digits_are_one_size_and_leave_a_gap():
    for character in string.digits:
        pixels = lit(FONTS["8x16"][character])
        assert {y for _, y in pixels} == set(range(2, 13)) and max(pixels)[0] == 6, character


def test_8x8_letters_and_digits_leave_a_column_each_side():
    for character, rows in FONTS["8x8"].items():
        if character.isalnum():
            assert not lit(rows) & area((0, 7), range(8)), character


def test_8x8_capitals_and_digits_clear_the_line_above():
    for character in string.ascii_uppercase + string.digits:
        assert min(y for _, y in lit(FONTS["8x8"][character])) == 1, character


def test_5x7_uses_its_last_column_only_to_join():
    for character, rows in FONTS["5x7"].items():
        if character not in BLOCKS + BOXES + "_—⎺⎻⎼⎽":
            assert not lit(rows) & area([5], range(8)), character


@pytest.mark.parametrize("character", LINES, ids=unicodedata.name)
def test_lines_join_across_cells(font, character):
    right, bottom = cell_width(font) - 1, cell_height(font) - 1
    [row] = {y for _, y in lit(font["─"])}
    [column] = {x for x, _ in lit(font["│"])}
    ends = {"l": (0, row), "r": (right, row), "u": (column, 0), "d": (column, bottom)}
    pixels = lit(font[character])
    border = area((0, right), range(bottom + 1)) | area(range(right), (0, bottom))
    assert pixels & border == {ends[edge] for edge in LINES[character]}

    stroke = [min(pixels)]
    for x, y in stroke:
        stroke += pixels & area(range(x - 1, x + 2), range(y - 1, y + 2)) - set(stroke)
    assert set(stroke) == pixels, "the line is broken"


def test_every_line_meets_its_neighbours_as_unicode_names_it(font):
    def edges(character):
        rows = font[character]
        columns = ["".join(column) for column in zip(*rows)]
        return {"LEFT": columns[0], "RIGHT": columns[-1], "UP": rows[0], "DOWN": rows[-1]}

    straight = {"LIGHT": "┼", "SINGLE": "┼", "HEAVY": "╋", "DOUBLE": "╬"}
    assert len({str(edges(cross)) for cross in straight.values()}) == 3
    for character in BOXES:
        name = unicodedata.name(character).replace("VERTICAL", "UP DOWN")
        if "DASH" in name or "DIAGONAL" in name:
            continue
        expected, cross = edges(" "), None
        for words in map(str.split, name.replace("HORIZONTAL", "LEFT RIGHT").split(" AND ")):
            cross = next((straight[word] for word in words if word in straight), cross)
            expected.update({side: edge for side, edge in edges(cross).items() if side in words})
        assert edges(character) == expected, character


@pytest.mark.parametrize("eighths", range(1, 9))
def test_eighths(font, eighths):
    width, height = cell_width(font), cell_height(font)
    across, down = range(width), range(height)
    assert lit(font[chr(0x2580 + eighths)]) == area(across, down[-height * eighths // 8:])
    assert lit(font[chr(0x2590 - eighths)]) == area(across[:round(width * eighths / 8)], down)


def test_halves_and_edges(font):
    width, height = cell_width(font), cell_height(font)
    assert lit(font["▀"]) == lit(font["█"]) - lit(font["▄"])
    assert lit(font["▐"]) == lit(font["█"]) - lit(font["▌"])
    assert lit(font["▔"]) == area(range(width), range(height // 8))
    assert lit(font["▕"]) == area([width - 1], range(height))
    assert lit(font["_"]) == area(range(width), [height - 1])


def test_quadrants_are_what_unicode_names_them(font):
    half = {"UPPER": "▀", "LOWER": "▄", "LEFT": "▌", "RIGHT": "▐"}
    for character in "▖▗▘▙▚▛▜▝▞▟":
        corners = re.findall(r"(UPPER|LOWER) (LEFT|RIGHT)", unicodedata.name(character))
        expected = [lit(font[half[v]]) & lit(font[half[h]]) for v, h in corners]
        assert lit(font[character]) == set().union(*expected), character


def test_shades_are_quarters_and_tile_without_a_seam(font):
    width, height = cell_width(font), cell_height(font)
    for quarters, character in enumerate("░▒▓", 1):
        pixels = lit(font[character])
        assert len(pixels) == width * height * quarters // 4
        assert pixels == {((x + 4) % width, (y + 4) % height) for x, y in pixels}


def test_splash_has_a_picture_for_each_height():
    pictures = art.load_pictures(TOP / "fonts/splash.txt")
    assert [len(rows) for rows in pictures] == [64, 32, 16, 8]
    assert all(lit(rows) and len(rows[0]) <= len(rows) for rows in pictures)


# The reader

@pytest.mark.parametrize("bom", ["", "\ufeff"], ids=["plain", "bom"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=["lf", "crlf"])
def test_load(tmp_path, bom, newline):
    text = "// comment\n\nU+0023 # U+0020\n#. ..\n.# .. \n\n\nU+00e9 é\n##\n#."
    path = tmp_path / "art.txt"
    path.write_bytes((bom + text.replace("\n", newline)).encode())
    assert art.load(path) == {0x23: ["#.", ".#"], 0x20: ["..", ".."], 0xE9: ["##", "#."]}


@pytest.mark.parametrize("load, text, error", [
    (art.load, b"// nothing\n", "1: no glyphs"),
    (art.load, b"U+0041\n", "1: no rows"),
    (art.load, b"##\n##\n", "1: expected a code point"),
    (art.load, b"U+2F600\n#\n", "1: expected a code point"),
    (art.load, b"U+0041 B\n#\n", "1: 'B' is U+0042, not U+0041"),
    (art.load, b"U+0041\n#\n\nU+00E9 \xe9\n#\n", "4: not UTF-8"),
    (art.load, b"U+0041\n#\n\nU+0041\n#\n", "4: U+0041 is drawn twice"),
    (art.load, b"U+0041\n#\n#\n\nU+0042\n#\n", "5: expected 2 rows"),
    (art.load, b"U+0041 U+0042\n# #\n#\n", "3: expected 2 drawings side by side, found 1"),
    (art.load, b"U+0041\n##\n###\n", "3: expected 2 pixels, found 3"),
    (art.load, b"U+0041\n###\n#o#\n", "3: 'o' is not a pixel"),
    (art.load_pictures, b"", "1: no pictures"),
    (art.load_pictures, b"big\n#\n", "1: expected a size"),
    (art.load_pictures, b"1x2\n#\n#\n", "1: the height must be a multiple of 8"),
    (art.load_pictures, b"2x8\n" + b"#\n" * 8, "2: expected 2 pixels"),
    (art.load_pictures, (b"1x8\n" + b"#\n" * 8 + b"\n") * 2, "11: there is already a picture"),
])
def test_malformed_art_is_named_by_file_and_line(tmp_path, load, text, error):
    path = tmp_path / "art.txt"
    path.write_bytes(text)
    with pytest.raises(art.ArtError, match=re.escape(f"{path}:{error}")):
        load(path)


# The generator

def generate(top, *options):
    return subprocess.run([sys.executable, "-m", "fonts.generate", *options],
                          cwd=top, capture_output=True, text=True)


@pytest.fixture
def tree(tmp_path):
    """A copy of the art, the generator and the headers."""
    shutil.copytree(TOP / "fonts", tmp_path / "fonts")
    (tmp_path / "core/generated").mkdir(parents=True)
    for name in HEADERS:
        shutil.copy(TOP / name, tmp_path / name)
    return tmp_path


def edit(path, old, new):
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")


def test_headers_and_specimens_are_in_step_with_the_art(tree):
    result = generate(TOP, "--check")
    assert (result.returncode, result.stderr) == (0, "")
    assert generate(tree, "--specimens").returncode == 0
    for name in FONTS:
        path = f"docs/img/font-{name}.png"
        with Image.open(tree / path) as fresh, Image.open(TOP / path) as committed:
            same = fresh.tobytes() == committed.tobytes()
        assert same, f'{path} is stale: run "python3 -m fonts.generate --specimens"'


def test_check_reports_stale_headers_and_generate_repairs_them(tree):
    edit(tree / "fonts/8x8/basic.txt", "\n........", "\n#.......")
    (tree / SPLASH).unlink()
    result = generate(tree, "--check")
    assert result.returncode == 1
    assert re.findall(r"(\S+) is stale", result.stderr) == ["font8x8.h", SPLASH]
    assert not (tree / SPLASH).exists()

    assert generate(tree).returncode == 0
    assert "{ 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 }, /* U+0020 */" in \
        (tree / "font8x8.h").read_text()
    assert (tree / SPLASH).read_text() == (TOP / SPLASH).read_text()


@pytest.mark.parametrize("old, new, error", [
    ("U+0041 A", "U+4E00", "U+0041 must have a glyph"),
    ("U+00E9 é", "U+0410", "U+0410 is drawn twice"),
    ("U+00A0", "U+0009", "U+0009 is a control"),
    ("\n...... ", "\n..... ", "expected 6 pixels, found 5"),
])
def test_bad_art_leaves_the_headers_alone(tree, old, new, error):
    edit(tree / "fonts/5x7/basic.txt", old, new)
    result = generate(tree)
    assert result.returncode == 2
    assert result.stderr.startswith(str(tree / "fonts/5x7")) and error in result.stderr
    assert all((tree / name).read_text() == (TOP / name).read_text() for name in HEADERS)


def test_a_glyph_must_be_in_every_font(tree):
    (tree / "fonts/8x8/more.txt").write_text("U+1F600\n" + "########\n" * 8)
    assert "5x7: U+1F600 must have a glyph" in generate(tree).stderr


def test_later_unicode_cannot_add_to_what_the_generator_reads():
    for codepoints in lookalikes.FULL_RANGES:
        assert all(unicodedata.name(chr(codepoint), "") for codepoint in codepoints)


# The headers

def c_array(header, name):
    body = re.search(rf" {name}\[.*? = {{\n(.*?)\n}};", (TOP / header).read_text(), re.S)[1]
    return [int(number, 16) for number in re.findall(r"0x[0-9a-f]+", body)]


def grouped(values, size):
    return [tuple(values[i:i + size]) for i in range(0, len(values), size)]


def unpack(data, width):
    return {(i % width, i // width * 8 + bit)
            for i, byte in enumerate(data) for bit in range(8) if byte >> bit & 1}


@pytest.mark.parametrize("name, header", zip(FONTS, HEADERS))
def test_font_header_holds_sorted_columns(name, header):
    width, height = cell_width(FONTS[name]), cell_height(FONTS[name])
    codepoints = c_array("font8x8.h", "font8x8_codepoints")
    glyphs = grouped(c_array(header, f"font{name}_glyphs"), width * height // 8)
    assert codepoints == sorted(map(ord, FONTS[name]))
    assert codepoints[:95] == list(range(0x20, 0x7F))
    assert [unpack(glyph, width) for glyph in glyphs] == \
        [lit(FONTS[name][chr(codepoint)]) for codepoint in codepoints]


def test_splash_header_holds_pages():
    for rows in art.load_pictures(TOP / "fonts/splash.txt"):
        width, height = len(rows[0]), len(rows)
        data = c_array(SPLASH, f"splash_{width}x{height}")
        assert len(data) == width * height // 8
        assert unpack(data, width) == lit(rows)


def test_compositions_agree_with_current_unicode():
    table = grouped(c_array(TABLES, "compositions"), 3)
    assert table == sorted(set(table))
    for base, mark, composed in table:
        assert unicodedata.normalize("NFC", chr(base) + chr(mark)) == chr(composed)
    accented = {character for character in FONTS["8x8"]
                if len(unicodedata.normalize("NFD", character)) > 1}
    assert accented | set("≠őřệάΐйЁガ") <= {chr(composed) for _, _, composed in table}


def test_zero_width_ranges():
    ranges = grouped(c_array(TABLES, "zero_width"), 2)
    assert all(first <= last for first, last in ranges)
    assert all(last + 1 < first for (_, last), (first, _) in zip(ranges, ranges[1:]))
    hidden = {chr(codepoint) for first, last in ranges for codepoint in range(first, last + 1)}
    assert hidden >= set("\u0301\u200b\u200d\u2066\u20e3\ufe0f\ufeff\U0001f3fd\U000e0067")
    assert not hidden & set(FONTS["8x8"])
