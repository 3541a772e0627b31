# SPDX-License-Identifier: GPL-2.0-only
"""Fonts loaded at run time."""
import errno
import random
import unicodedata

import pytest

from fonts import lookalikes
from support.ctl_samples import glyph_art, unifont
from support.rig import WIDE
from support.screen import draw, glyphs, line, screen

MAX_BYTES, MAX_MAP = 8 << 20, 262144


def noise(count, width=8, height=8):
    rng = random.Random(width * height)
    return [rng.randbytes(-(-width // 8) * height) for _ in range(count)]


def scaled(rows, scale):
    return ["".join(pixel * scale for pixel in row) for row in rows for _ in range(scale)]


def lettering(text):
    """Rows of art for a line in Unifont."""
    arts = [glyph_art(unifont()[c], len(unifont()[c]) // 2, 16) for c in text]
    return ["".join(rows) for rows in zip(*arts)]


@pytest.fixture
def chinese(rig):
    rig.load({c: unifont()[c] for c in "你好，世界ab אカガ⏸क"})
    rig.write("\x1b[12m")
    return rig


@pytest.mark.parametrize("scale", [1, 2, 3, 4])
@pytest.mark.parametrize("width, height", [
    (4, 6), (5, 8), (6, 12), (8, 8), (8, 13), (8, 16), (9, 15), (11, 22), (16, 32), (25, 57),
    (32, 64)])
def test_any_cell_at_any_scale_narrow_and_wide(rig, width, height, scale):
    font = noise(3, width, height)
    assert rig.font(height, font, [(0x1f600, 1 | WIDE), (ord("й"), 0)], width) == 0
    rows, art = -(-height // 8), [scaled(glyph_art(each, width, height), scale) for each in font]
    top, step = (8 * rows - height) // 2 * scale, width * scale
    fits = 3 * step <= 128
    rig.write(f"\x1b[12m\x1b[{scale}z" + ("и\u0306😀" if fits else "😀"))
    look = rig.look()
    assert look.canvas == draw(*((n * step, top, each) for n, each in enumerate(art[not fits:])))
    assert look.text == ("й😀\n" if fits else "😀\n")
    assert look.size == (max(8 // (rows * scale), 1), 128 // step)


def test_a_font_narrower_than_a_cell_is_centred(rig):
    assert rig.font(2, [b"\xff\xff"], [(65, 0)], width=2) == 0
    rig.write("\x1b[12mAA")
    assert rig.glass() == draw((0, 3, [".##..##."] * 2))


@pytest.mark.parametrize("width, height, font, zoom, left, top", [
    (8, 8, "8x8", 1, 0, 0), (8, 16, "8x16", 1, 0, 0), (8, 14, "8x16", 1, 0, 0),
    (8, 10, "8x8", 1, 0, 4), (6, 12, "5x7", 1, 0, 4), (12, 24, "8x16", 1, 2, 4),
    (16, 32, "8x16", 2, 0, 0), (32, 64, "8x16", 4, 0, 0), (20, 8, "8x8", 1, 6, 0),
])
def test_what_it_lacks_comes_from_a_built_in_font_that_fits(rig, width, height, font, zoom, left,
                                                            top):
    assert rig.font(height, noise(1, width, height), [(ord("e"), 0)], width) == 0
    rig.write("\x1b[12m€ê你")
    assert rig.glass() == draw(*((n * width + left, top, line(c, font, zoom))
                                 for n, c in enumerate("€ê\ufffd")))


def test_where_none_fits_look_alikes_and_the_box_remain(rig):
    font = noise(3, 5)
    assert rig.font(8, font, [(ord(c), n) for n, c in enumerate("e°C")], 5) == 0
    rig.write("\x1b[12mế℃Ж℉")
    box = ["", "####", *["#..#"] * 4, "####"]
    arts = [glyph_art(each, 5, 8) for each in font] + [box, box]
    assert rig.glass() == draw(*((5 * n, 0, art) for n, art in enumerate(arts)))


def test_every_look_alike_comes_to_an_end(rig):
    assert rig.font(8, noise(1), [(1, 0)], 4) == 0
    rig.write("\x1b[12m" + "".join(lookalikes.table(set(map(chr, glyphs("8x8"))))) + "\fa")
    assert rig.look().text == "a\n"


def test_lines_run_on_through_the_padding(rig):
    assert rig.font(12, [b"\x20" * 12], [(ord("│"), 0), (ord("l"), 0)]) == 0
    rig.write("\x1b[12m│l")
    assert rig.glass() == draw((2, 0, ["#"] * 16), (10, 2, ["#"] * 12))
    assert rig.font(20, noise(1, 11, 20), [(65, 0)], 11) == 0
    rig.write("\f█⣿")
    assert rig.glass() == draw((0, 0, ["#" * 22] * 24))


def test_a_built_in_font_borrows_from_a_loaded_one_that_fits(chinese):
    chinese.write("\x1b[13ma你א\n\x1b[10m你")
    assert chinese.glass() == draw((0, 0, line("a", "8x16")), (8, 0, lettering("你א")),
                                   (0, 16, line("\ufffd")))


def test_with_none_loaded_it_is_the_8x8_font(rig):
    rig.write("\x1b[12mab\ncd")
    assert rig.glass() == screen("ab\ncd")


def test_wide_characters_take_two_cells_and_read_back(chinese):
    chinese.write("你好，世界\n\x1b[4G界aカ\u3099")
    look = chinese.look()
    assert look.canvas == draw((0, 0, lettering("你好，世界")), (24, 16, lettering("界aガ")))
    assert (look.text, look.cursor) == ("你好，世界\n   界aガ\n", (2, 8))
    assert [chinese.measure(c) for c in "a你℃\u0301😀क"] == [1, 2, 2, 0, 1, 2]


def test_a_wide_character_is_not_cut_at_the_edge(chinese):
    chinese.write("a" * 15 + "你\n\x1b[?7l" + "b" * 16 + "好")
    assert chinese.look().text == "a" * 15 + "\n你\n" + "b" * 14 + "好\n"


def test_half_overwritten_it_is_no_longer_text(chinese):
    chinese.write("你好\x1b[2Ga")
    assert chinese.look().text == " a好\n"


def test_a_narrow_symbol_keeps_to_one_cell(chinese):
    assert len(unifont()["⏸"]) == 32
    chinese.write("⏸a")
    assert chinese.glass() == draw((0, 0, line("⏸", "8x16")), (8, 0, lettering("a")))


def test_attributes_cover_both_cells(rig):
    rig.load({"你": b"\x01\x00" * 16})
    rig.write("\x1b[12;1;4;7m你")
    assert rig.glass() == draw((0, 0, ["#######..#######"] * 15))


def test_all_of_unifont(rig):
    rig.load(unifont())
    rig.write("\x1b[12m")
    letters = [c for c in unifont() if unicodedata.category(c) == "Lo"]
    for c in [letters[0], letters[-1], *random.Random(0).sample(letters, 50)]:
        rig.write("\f" + c)
        assert rig.look()[2:] == (draw((0, 0, lettering(c))), c + "\n")


def test_the_largest(rig):
    font = [bytes(256)] * (MAX_BYTES // 256 - 1) + noise(1, 32, 64)
    mapping = [(0x4ffff - n, len(font) - 1 - n % len(font)) for n in range(MAX_MAP)]
    assert rig.font(64, font, mapping, 32) == 0
    rig.write("\x1b[12m\U0004ffff")
    assert rig.glass() == draw((0, 0, glyph_art(font[-1], 32, 64)))


@pytest.mark.parametrize("width, height, count, mapping", [
    (8, 0, 1, [(65, 0)]), (0, 8, 1, [(65, 0)]), (8, 65, 1, [(65, 0)]), (33, 8, 1, [(65, 0)]),
    (8, 8, 0, [(65, 0)]), (32, 64, MAX_BYTES // 256 + 1, [(65, 0)]), (8, 8, 1, []),
    (8, 8, 1, [(0x10000 + n, 0) for n in range(MAX_MAP + 1)]), (8, 8, 1, [(65, 1)]),
    (8, 8, 2, [(65, 1 | WIDE)]), (8, 8, 2, [(65, 2**32 - 1)]), (8, 8, 1, [(0xd800, 0)]),
    (8, 8, 1, [(0x110000, 0)]), (8, 8, 2, [(65, 0), (66, 0), (65, 1)]),
], ids=range(14))
def test_a_malformed_font_leaves_the_old_one(rig, width, height, count, mapping):
    assert rig.font(8, [b"\xff" * 8], [(65, 0)]) == 0
    assert rig.font(height, [bytes(8)] * count, mapping, width) == -errno.EINVAL
    rig.write("\x1b[12mA")
    assert rig.glass() == screen("█")
