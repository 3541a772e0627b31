# SPDX-License-Identifier: GPL-2.0-only
"""Text in the world's languages, with no font loaded."""
import re
import unicodedata
from xml.etree import ElementTree

import pytest

from support.board import debian
from support.screen import glyphs, screen

EUROPE = "150"
CHURCH_SLAVIC = "cu"
SCRIPTS = ("LATIN", "CYRILLIC", "GREEK")
BOX = "\ufffd"
DRAWN = set(map(chr, glyphs("8x8")))


def cldr():
    return debian.data("unicode-cldr-core") / "usr/share/unicode/cldr/common"


def european_languages():
    """The living ones with a locale in Europe or on its edge, in each of their scripts."""
    groups = ElementTree.parse(cldr() / "supplemental/supplementalData.xml").iter("group")
    contains = {group.get("type"): group.get("contains").split()
                for group in groups if not group.get("status")}
    countries = {country for region in contains[EUROPE] for country in contains[region]}
    countries |= {"TR", "CY", "AZ", "KZ", "GL"}
    locales = [path.stem.rpartition("_") for path in cldr().glob("main/*_*.xml")]
    languages = {language for language, _, country in locales if country in countries}
    return sorted((languages | {"eo"}) - {CHURCH_SLAVIC})


def exemplars(language, kind=""):
    text = (cldr() / f"main/{language}.xml").read_text()
    found = re.search(rf'<exemplarCharacters{kind}(?: draft="\w+")?>\[(.*?)\]<', text)
    listed = re.sub(r"\\u(....)", lambda match: chr(int(match[1], 16)), found[1] if found else "")
    return {c for c in listed if unicodedata.category(c) not in ("Mn", "Cf")} - set(" {}\\")


def shown_as_boxes(rig, characters):
    box = screen(BOX).pages()[:8]
    characters, boxes = sorted(characters), set()
    for start in range(0, len(characters), 8):
        some = characters[start:start + 8]
        pages = rig.typed("\n".join(some)).canvas.pages()
        boxes |= {c for row, c in enumerate(some) if pages[128 * row:128 * row + 8] == box}
    return boxes


def test_every_european_letter_has_its_own_glyph_and_every_sign_shows(rig):
    covered, signs = [], set()
    for language in european_languages():
        letters = {c for c in exemplars(language) if c.isalpha()}
        if any(unicodedata.name(c).startswith(SCRIPTS) for c in letters):
            letters |= set("".join(letters).upper()) - set("\u0301\u0308")
            assert not letters - DRAWN, language
            signs |= exemplars(language) | exemplars(language, ' type="punctuation"') | \
                exemplars(language, ' type="numbers"')
            covered.append(language)
    assert len(covered) >= 89
    assert {"pl", "el", "uk", "sr_Latn", "se", "mt", "scn", "tt"} <= set(covered)
    assert not shown_as_boxes(rig, signs - DRAWN)


def test_every_accented_letter_shows_at_least_its_base(rig):
    letters = {c for c in map(chr, range(0x2200)) if c.isalpha() and (
        unicodedata.normalize("NFD", c)[0] in DRAWN or
        re.match(r"LATIN \w+ LETTER \w WITH", unicodedata.name(c, "")))}
    assert len(letters - DRAWN) > 600
    assert not shown_as_boxes(rig, letters - DRAWN)


@pytest.mark.parametrize("font, code", [("8x8", 10), ("5x7", 11), ("8x16", 13)])
@pytest.mark.parametrize("text, shown", [
    ("Łódź Dvořák\nİzmir București\nКино Ελλάδα", None),
    ("Tiếng Việt, phở", "Tiêng Viêt, pho"),
    ("Ἀθῆναι ᾠδή ƙasa", "Αθηναι ωδή kasa"),
    ("21℃ 70℉ 3㎏ 5\u212a", "21°C 70°F 3kg 5K"),
    ("1\u202f013\u2009hPa a\u2011b\u3000c", "1 013 hPa a-b c"),
    ("ﬁn Ⅷ ①，ＯＫ", "fin VIII 1,OK"),
    ("1⅓ 5′3″ 𝐇𝕚𝟗", "1¹/₃ 5'3\" Hi9"),
    ("⏵⏹❤⭐✅⚡🎵⛅", "▶■♥★✓↯♪🌤"),
    ("a≮b ˘ 你", f"a{BOX}b {BOX} {BOX}"),
], ids=range(9))
def test_a_look_alike_shows_and_the_text_reads_back(rig, font, code, text, shown):
    look = rig.typed(f"\x1b[{code}m{text}")
    assert look.canvas == screen(shown or text, font=font)
    assert look.text == text + "\n"


def test_decomposed_text_looks_the_same(rig):
    text = "Việt ở Țară ą ő\nй ї ў ΐ ώ ģ ǯ"
    assert rig.typed(unicodedata.normalize("NFD", text)) == rig.typed(text)


def test_a_spelling_wraps_whole(rig):
    assert rig.typed("x" * 15 + "℃!").canvas == screen("x" * 15 + "\n°C!")
    assert rig.typed("\x1b[?7l" + "x" * 16 + "℃").canvas == screen("x" * 14 + "°C")
    assert rig.typed("\x1b[4G℃").text == "   ℃\n"


@pytest.mark.parametrize("text, shown, read", [
    ("a🇩🇪b", "a□b", None), ("🇩🇪🇫🇷🇺🇦", "□□□", None), ("🇩🇪🇫 🇷", "□□ □", None),
    ("a👨\u200d👩\u200d👧\u200d👦b", "a□b", "a👨b"), ("👩🏽\u200d💻😀", "□□", "👩😀"),
    ("🏳\ufe0f\u200d🌈|🏃\u200d♀\ufe0f", "□|□", "🏳|🏃"), ("❤\ufe0f\u200d🔥", "♥", "❤"),
    ("🏴\U000e0067\U000e0062\U000e007f.", "□.", "🏴."), ("1\ufe0f\u20e3", "1", "1"),
    ("a\u200d😀", "a□", "a😀"), ("😀\u200da😀", "□a□", "😀a😀"), ("😀\u200d\n😀", "□\n□", "😀\n😀"),
    ("😀\u200d❄❄", "□❄", "😀❄"),
    ("x" * 15 + "🇩🇪y", "x" * 15 + "□\ny", "x" * 15 + "🇩🇪\ny"),
], ids=range(14))
def test_a_flag_or_a_joined_emoji_is_one_cell(rig, text, shown, read):
    look = rig.typed(*(bytes([byte]) for byte in text.encode()))
    assert look.canvas == screen(shown.replace("□", BOX))
    assert look.text == (read or text) + "\n"


def test_a_screen_full_of_flags_reads_back(rig):
    assert rig.font(8, [bytes(8)], [(65, 0)], width=4) == 0
    rig.write("\x1b[12m" + "🇪🇺" * 256)
    assert rig.look().text == ("🇪🇺" * 32 + "\n") * 8


def test_unicode_calls_no_built_in_character_below_u10000_wide():
    assert not [c for c in DRAWN if c <= "\uffff" and unicodedata.east_asian_width(c) in "WF"]
