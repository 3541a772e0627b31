# SPDX-License-Identifier: GPL-2.0-only
"""ssd1306ctl with Debian's console fonts and TrueType fonts."""
import pytest

from abi import DEV
from support.board.host import need
from support.ctl_samples import CONSOLE_FONTS, console_font, pillow, psf2, psf_glyphs, psf_size
from support.model import Glass
from support.screen import draw, screen

LATIN = "fonts-dejavu-core", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
CHINESE = "fonts-wqy-microhei", "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"


def lettering(data, *lines):
    glyphs = psf_glyphs(data)
    height = len(glyphs[ord("A")])
    return draw(*((8 * column, height * row, glyphs[ord(c)])
                  for row, text in enumerate(lines) for column, c in enumerate(text)))


def install(board, font):
    need(font[0])
    board.put(font[1], "/tmp/font")


def ink(glass):
    return {(x, y) for y in range(glass.height) for x in range(glass.width) if glass[x, y]}


def freetype(font, lines, height):
    """The same lines as FreeType draws them, one glyph at a time on whole pixels."""
    image = pillow().new("L", (128, 64))
    from PIL import ImageDraw, ImageFont
    ascent, descent = ImageFont.truetype(font[1], 2048).getmetrics()
    em = height * 2048 / (ascent + descent)
    large, small = ImageFont.truetype(font[1], 2048), ImageFont.truetype(font[1], round(em))
    for row, text in enumerate(lines):
        x = 0
        for c in text:
            ImageDraw.Draw(image).text((x, row * height + round(ascent * em / 2048)), c, 255, small,
                                       anchor="ls")
            x += round(large.getlength(c) * em / 2048)
    return Glass.from_image(image)


def strays(first, second):
    """The share of the lit pixels of `first` that have none of `second` within a pixel."""
    near = {(x + dx, y + dy) for x, y in ink(second) for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
    return len(ink(first) - near) / len(ink(first))


@pytest.mark.parametrize("name", ["Uni2-VGA8", "Uni2-Terminus16"])
def test_a_console_font_gives_cyrillic_and_greek(board, panel, name):
    data = console_font(name)
    board.write("/tmp/font", data)
    board.sh(f"ssd1306ctl font /tmp/font; echo 'Привет, мир\nΚαλημέρα' >{DEV}")
    assert panel.glass() == lettering(data, "Привет, мир", "Καλημέρα")
    board.sh("ssd1306ctl reset; ssd1306ctl text --face loaded Съешь ещё этих булок")
    assert panel.glass() == lettering(data, "Съешь ещё этих", "булок")


def test_the_driver_takes_every_8x8_and_8x16_font_of_debian(board, panel):
    need("console-setup-linux")
    fonts = {path.name: path.read_bytes() for path in CONSOLE_FONTS.glob("*.psf.gz")}
    names = [name for name, data in fonts.items() if psf_size(data) in ((8, 8), (8, 16))]
    assert len(names) > 80
    with board.batch():
        for name in names:
            board.write(f"/tmp/{name}", fonts[name])
    board.sh(f"set -e; for f in {' '.join(names)}; do ssd1306ctl font /tmp/$f; done")
    board.write(DEV, "A1")
    assert panel.glass() == lettering(fonts[names[-1]], "A1")


def test_psf_2_with_sequences_repeats_and_the_largest_counts(board, panel):
    rest = ["".join(chr(0x4e00 + 4 * i + j) for j in range(4)).encode() for i in range(2046)]
    data = psf2(["AB😀".encode() + b"\xfeC\xcc\x81", "Cé€жя".encode() + b"B", *rest], height=16)
    board.sh(f"ssd1306ctl font -; echo ABC😀é\u6df7 >{DEV}", stdin=data)
    assert panel.glass() == lettering(data, "ABC😀é\u6df7")


def test_a_font_without_a_table_gives_ascii(board, panel):
    board.sh(f"ssd1306ctl font -; echo Az~ >{DEV}", stdin=psf2(None, count=128))
    assert panel.glass() == lettering(psf2([bytes([c]) for c in range(128)]), "Az~")


def test_a_refused_font_leaves_the_old_one(board, panel):
    data = console_font("Uni2-VGA8")
    board.sh("ssd1306ctl font -", stdin=data)
    done = board.sh("ssd1306ctl font -", stdin=console_font("Uni2-Terminus14"), check=False)
    assert done.status == 1 and "8x14" in done.err
    board.write(DEV, "Ж")
    assert panel.glass() == lettering(data, "Ж")


@pytest.mark.parametrize("font, text, lines", [
    (LATIN, "Grüße, мир! Ωμέγα", ["Grüße, мир!", "Ωμέγα"]),
    (CHINESE, "你好世界温度，湿度", ["你好世界温", "度，湿度"]),
], ids=["latin", "chinese"])
def test_truetype_looks_as_freetype_draws_it(board, panel, font, text, lines):
    install(board, font)
    assert not board.sh(f"ssd1306ctl text --font /tmp/font --size 24 {text}").err
    shown, expected = panel.glass(), freetype(font, lines, 24)
    assert max(strays(shown, expected), strays(expected, shown)) < 0.02, shown.explain(expected)
    assert strays(shown, freetype(font, [each[::-1] for each in lines], 24)) > 0.1


def test_truetype_is_placed_moved_and_missed(board, panel):
    install(board, LATIN)
    text = "ssd1306ctl text --font /tmp/font"
    board.sh(f"{text} Hé")
    word = panel.glass()
    board.sh(f"{text} --row 3 --column 2 --clear He\u0301")
    assert panel.glass() == word.crop(-16, -24, 128, 64)
    board.sh(f"{text} --align right Hé")
    assert max(ink(panel.glass()))[0] >= 125 and panel.glass().lit() == word.lit()
    board.sh("ssd1306ctl marquee --font /tmp/font -v 5000 -n 1 'Hé     and much, much more'")
    assert panel.glass().crop(0, 0, 32, 64) == word.crop(0, 0, 32, 64)
    assert "no glyph for U+4F60" in board.sh(f"{text} 你").err


def test_a_bad_truetype_file_leaves_the_screen(board, panel):
    install(board, LATIN)
    board.write(DEV, "kept")
    for source, message in [("head -c 100 /tmp/font", "truncated"),
                            ("head -c 700000 /tmp/font", "truncated"),
                            ("true", "not a TrueType"), ("seq 99", "not a TrueType")]:
        done = board.sh(f"{source} | ssd1306ctl text --font - x", check=False)
        assert done.status == 1 and message in done.err
    assert panel.glass() == screen("kept")
