# SPDX-License-Identifier: GPL-2.0-only
"""The same text gives the same glass, however it is encoded and cut."""
import random
import unicodedata

import pytest

from support.screen import glyphs, screen

TEXT = "Café 21°C 5µs\n“Año” 9,50 €\nŠŒ™ Ünïcödé"
FORMS = {
    "utf-8": TEXT.encode(),
    "utf-8 with a BOM": TEXT.encode("utf-8-sig"),
    "utf-16le": ("\ufeff" + TEXT).encode("utf-16le"),
    "utf-16be": ("\ufeff" + TEXT).encode("utf-16be"),
    "windows-1252": TEXT.encode("cp1252"),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "all at once": unicodedata.normalize("NFD", TEXT).replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("form", FORMS)
def test_any_form_and_any_cut(rig, form):
    data, expected = FORMS[form], screen(TEXT)
    cuts = [[data[:n], data[n:]] for n in range(len(data))] + [[bytes([b]) for b in data]]
    for pieces in cuts:
        look = rig.typed(*pieces)
        assert look.canvas == expected
        assert look.text == TEXT + "\n"


@pytest.mark.parametrize("font, code", [("8x8", 10), ("5x7", 11), ("8x16", 13)])
def test_every_glyph(rig, font, code):
    characters = "".join(map(chr, glyphs(font)))
    lines = [characters[start:start + 16] for start in range(0, len(characters), 16)]
    for start in range(0, len(lines), 4):
        text = "\n".join(lines[start:start + 4])
        assert rig.typed(f"\x1b[{code}m{text}").canvas == screen(text, font=font)


def test_every_windows_1252_byte(rig):
    for byte in range(0x80, 0x100):
        data = bytes([0x78, byte, 0x78])
        assert rig.typed(data).text == data.decode("cp1252", "ignore") + "\n"


@pytest.mark.parametrize("data", [
    b"\xc0\xaf", b"\xe0\x80\xaf", b"\xf0\x80\x80\xaf", b"\xed\xa0\x80", b"\xf4\x91\x80\x80",
    b"\xf5\x80", b"\xe2\x82x", b"\xf0\x9f\x98", b"\xff", b"\xff\xff", b"\xfe\xa9", b"x\xff\xfe",
])
def test_what_is_not_utf8_is_windows_1252(rig, data):
    assert rig.typed(data).text == data.decode("cp1252") + "\n"


def test_random_bytes_decode_as_python_does(rig):
    rng = random.Random(1)
    alphabet = b"ax\xa9\x80\x9f\xbf\xc3\xe2\xe0\xed\xf0\xf4\xff"
    for _ in range(1000):
        data = b"x" + bytes(rng.choices(alphabet, k=10))
        expected = "".join(bytes([ord(c) - 0xdc00]).decode("cp1252") if 0xdc80 <= ord(c) <= 0xdcff
                           else c for c in data.decode("utf-8", "surrogateescape"))
        assert rig.typed(data).text == expected + "\n"


@pytest.mark.parametrize("text, expected", [
    ("a😀b", "a😀b"), ("a\ud83db", "a\ufffdb"), ("a\ude00b", "a\ufffdb"),
    ("\ud83d\ud83d\ude00", "\ufffd😀"), ("a\ud83d", "a"),
])
def test_utf16_surrogates(rig, text, expected):
    assert rig.typed(text.encode("utf-16", "surrogatepass")).text == expected + "\n"


@pytest.mark.parametrize("broken", [b"\x1b", b"\x1b[3;", b"\x1b]0;x", b"\xe2\x82", b"\xff\xfea"])
def test_writers_do_not_share_what_is_half_read(rig, broken):
    rig.write(broken, writer=1)
    rig.write("2H¬é")
    assert rig.glass() == screen("2H¬é")
