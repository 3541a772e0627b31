# SPDX-License-Identifier: GPL-2.0-only
"""What `ssd1306ctl text --font` draws, against Pillow and against the fonts' own bitmaps."""
import subprocess
from pathlib import Path

import pytest

from ctl_tool import on_paper
from support.board.host import need
from support.ctl_samples import (bdf, console_font, ink, noise, pillow_text, placed, psf_glyphs,
                                 strays)
from support.model import Glass

FONTS = {
    "dejavu": ("fonts-dejavu-core", "truetype/dejavu/DejaVuSans.ttf"),
    "noto": ("fonts-noto-core", "truetype/noto/NotoSans-Regular.ttf"),
    "hindi": ("fonts-noto-core", "truetype/noto/NotoSansDevanagari-Regular.ttf"),
    "otb": ("fonts-terminus-otb", "opentype/terminus/terminus-normal.otb"),
    "terminus": ("fonts-terminus", "truetype/terminus/TerminusTTF-[0-9]*.ttf"),
}


def font(name):
    need(FONTS[name][0])
    return str(next(Path("/usr/share/fonts").glob(FONTS[name][1])))


def text(path, *arguments, **options):
    return on_paper("text", "--font", path, *map(str, arguments), **options)[0]


@pytest.mark.parametrize("name", ["dejavu", "noto"])
@pytest.mark.parametrize("size", [12, 13, 14, 15, 16])
def test_small_text_is_hinted_as_in_pillow(name, size):
    lines = ["FEH Full 215", "Hamburg"]
    assert text(font(name), "-S", size, "\n".join(lines)) == pillow_text(font(name), lines, size)


@pytest.mark.parametrize("name", ["otb", "terminus"])
@pytest.mark.parametrize("size, own, baseline", [(12, 12, 10), (16, 16, 12), (17, 16, 12),
                                                 (24, 24, 19)])
def test_embedded_bitmaps_are_used(name, size, own, baseline):
    assert (text(font(name), "-S", size, "Fig 21°C")
            == pillow_text(font(name), ["Fig 21°C"], size, own, baseline))


@pytest.mark.parametrize("name, words", [("dejavu", "שלום 21"), ("dejavu", "السلام"),
                                         ("hindi", "हिन्दी किताब")])
def test_text_is_shaped_and_ordered_as_in_pillow(name, words):
    shown = text(font(name), "-S", 24, words)
    assert strays(shown, pillow_text(font(name), [words], 24, shaped=True)) < 0.03
    assert strays(shown, pillow_text(font(name), [words], 24)) > 0.1


def test_joined_text_is_wrapped_and_aligned_by_its_joined_width():
    first, second = "السلام عليكم", "ورحمة الله"
    shown = text(font("dejavu"), "-S", 24, "-a", "right", first, second)
    assert shown == text(font("dejavu"), "-S", 24, "-a", "right", f"{first}\n{second}")
    assert max(ink(shown.crop(0, 0, 128, 24)))[0] >= 124


@pytest.mark.parametrize("kind", ["bdf", "pcf"])
def test_a_proportional_bitmap_font_has_its_own_size_or_a_multiple(kind):
    glyphs = {"a": noise(5, 11), "я": noise(9, 11, 2)}
    data = bdf(glyphs)
    if kind == "pcf":
        need("xfonts-utils")
        data = subprocess.run("bdftopcf", input=data, check=True, stdout=subprocess.PIPE).stdout
    word = Glass(14, 11, lambda x, y: glyphs["a"][x, y] if x < 5 else glyphs["я"][x - 5, y])
    assert text("-", "aя", stdin=data) == placed(word, at=(0, 0))
    assert (text("-", "-S", 22, "--at", "3,5", "aя", stdin=data)
            == placed(Glass.from_image(word.image(2)), at=(3, 5)))
    assert "--size of at least 11" in on_paper("text", "-f", "-", "-S", "8", "a", stdin=data)[1]


def test_a_console_font_is_drawn_too():
    data = console_font("Uni2-Terminus12x6")
    glyphs = psf_glyphs(data)
    word = Glass.from_art(" ".join(map("".join, zip(*(glyphs[ord(c)] for c in "Жg1")))))
    assert text("-", "Жg1", stdin=data) == placed(word, at=(0, 0))
    assert text("-", "-S", 24, "Жg1", stdin=data) == placed(Glass.from_image(word.image(2)),
                                                            at=(0, 0))
