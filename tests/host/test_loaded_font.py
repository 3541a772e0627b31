# SPDX-License-Identifier: GPL-2.0-only
"""Fonts loaded at run time."""
import errno
import random

import pytest

from support.screen import draw, line, screen


def art(glyph):
    return [f"{row:08b}".replace("0", ".").replace("1", "#") for row in glyph]


@pytest.mark.parametrize("height", [8, 16])
def test_glyphs_come_from_the_map_or_else_the_built_in_font(rig, height):
    rng = random.Random(height)
    glyphs = [rng.randbytes(height) for _ in range(3)]
    assert rig.font(height, glyphs, [(0x1f600, 0), (ord("Ж"), 2), (ord("й"), 1)]) == 0
    rig.write("\x1b[12mЖ😀и\u0306\n€")
    fallback = [row for row in line("€") for _ in range(height // 8)]
    assert rig.glass() == draw((0, 0, art(glyphs[2])), (8, 0, art(glyphs[0])),
                               (16, 0, art(glyphs[1])), (0, height, fallback))
    assert rig.look().text == "Ж😀й\n€\n"


def test_with_none_loaded_it_is_the_8x8_font(rig):
    rig.write("\x1b[12mab\ncd")
    assert rig.glass() == screen("ab\ncd")


def test_the_largest(rig):
    glyphs = [n.to_bytes(2, "big") * 8 for n in range(2048)]
    assert rig.font(16, glyphs, [(0x4e00 + n, n % 2048) for n in range(8192)]) == 0
    rig.write("\x1b[12m" + chr(0x4e00 + 8191))
    assert rig.glass() == draw((0, 0, art(glyphs[-1])))


@pytest.mark.parametrize("height, count, mapping", [
    (0, 1, [(65, 0)]), (12, 1, [(65, 0)]), (32, 1, [(65, 0)]), (8, 0, [(65, 0)]),
    (8, 2049, [(65, 0)]), (8, 1, []), (8, 1, [(n, 0) for n in range(8193)]), (8, 1, [(65, 1)]),
    (8, 1, [(0xd800, 0)]), (8, 1, [(0x110000, 0)]), (8, 2, [(65, 0), (66, 0), (65, 1)]),
])
def test_a_malformed_font_leaves_the_old_one(rig, height, count, mapping):
    assert rig.font(8, [b"\xff" * 8], [(65, 0)]) == 0
    assert rig.font(height, [bytes(height)] * count, mapping) == -errno.EINVAL
    rig.write("\x1b[12mA")
    assert rig.glass() == screen("█")
