# SPDX-License-Identifier: GPL-2.0-only
"""What each control and escape code does to the screen."""
import pytest

from support.model import Glass
from support.screen import draw, line, screen

FULL = "0123456789abcdef"
EIGHT = "".join(f"{n}\n" for n in range(1, 9))

CASES = {
    "newline": ("a\nb", "a\nb"),
    "wrap": (FULL + "gh", FULL + "\ngh"),
    "a full line takes one row": (FULL + "\nx", FULL + "\nx"),
    "eight lines stay visible": (EIGHT, EIGHT),
    "the ninth scrolls": (EIGHT + "9", EIGHT[2:] + "9"),
    "blank lines scroll late": (EIGHT + "\n\n", EIGHT),
    "and are not lost": (EIGHT + "\n\nx", EIGHT[6:] + "\n\nx"),
    "more blank lines than rows": (EIGHT + "\n" * 300 + "x", "\n" * 7 + "x"),
    "a full screen does not scroll": (FULL * 8, (FULL + "\n") * 8),
    "125 and NULs": ("x" * 125 + "\0" * 4, ("x" * 16 + "\n") * 7 + "x" * 13),
    "CUP cancels a scroll": (EIGHT + "\x1b[8;3Hx", EIGHT[:-1] + " x"),
    "CHA cancels a wrap": (FULL + "\x1b[16Gx", FULL[:-1] + "x"),
    "CUU counts from the new line": (EIGHT + "\x1b[2Ax", EIGHT.replace("7", "x")),
    "CR keeps the new line": (EIGHT + "\r9", EIGHT[2:] + "9"),
    "a tab keeps the new line": (EIGHT + "\t9", EIGHT[2:] + "        9"),
    "EL on the new line": (EIGHT + "\x1b[2K", EIGHT),
    "EL after a full line": (FULL + "\x1b[K", FULL),
    "CR": ("abc\rx", "xbc"),
    "BS": ("abc\b\bx", "axc"),
    "BS at the edge": ("a\n\b\bx", "a\nx"),
    "BS after a full line": (FULL + "\bx", FULL[:-2] + "xf"),
    "tabs": ("a\tb\tc", "a       b      c"),
    "form feed": ("a\nb\fc", "c"),
    "other controls": ("a\0\1\7\v\x0e\x7f\x85b", "ab"),
    "CUP": ("\x1b[2;3Hx\x1b[Hy", "y\n  x"),
    "HVP": ("\x1b[2;3fx\x1b[;2fy", " y\n  x"),
    "CUU CUD CUF CUB": ("\x1b[3B\x1b[4Ca\x1b[A\x1b[3Db", "\n\n  b\n    a"),
    "VPA": ("ab\x1b[3dc", "ab\n\n  c"),
    "huge numbers": ("\x1b[99999999999999999999;4294967297Hx", "\n" * 7 + " " * 15 + "x"),
    "huge steps": ("\x1b[4;4H\x1b[65536A\x1b[65537Dx", "x"),
    "ED 0": ("abc\ndef\nghi\x1b[2;2H\x1b[J", "abc\nd"),
    "ED 1": ("abc\ndef\nghi\x1b[2;2H\x1b[1J", "\n  f\nghi"),
    "ED 2": ("abc\nd\x1b[2Jx", "\n x"),
    "ED 3": ("abc\x1b[3J", "abc"),
    "EL 0": ("abc\ndef\x1b[1;2H\x1b[K", "a\ndef"),
    "EL 1": ("abc\x1b[2G\x1b[1K", "  c"),
    "EL 2": ("abc\x1b[2Kx", "   x"),
    "IND": ("a\x1bDb", "a\n b"),
    "IND scrolls at once": (EIGHT + "\x1b[8H\x1bD\x1b[H", EIGHT[2:]),
    "RI": ("a\n\x1bM\x1bMb", "b\na"),
    "DECSC": ("a\x1b7\x1b[3;3Hb\x1b8c", "ac\n\n  b"),
    "SCOSC": ("a\x1b[s\x1b[3;3Hb\x1b[uc", "ac\n\n  b"),
    "restoring keeps a pending scroll": (EIGHT + "\x1b7\x1b[2Hx\x1b89", "x" + EIGHT[3:] + "9"),
    "restoring brings the style back": ("\x1b7\x1b[7;11m\x1b[3z\x1b8a", "a"),
    "RIS": ("a\x1b[7;11m\x1b[2z\x1b[?7l\x1bc" + FULL + "x", FULL + "\nx"),
    "autowrap off": ("\x1b[?7l" + FULL + "xyz\n\x1b[?7h" + FULL + "x", f"{FULL[:-1]}z\n{FULL}\nx"),
    "colours": ("\x1b[31;42ma\x1b[38;5;1mb\x1b[48;2;1;4;7mc\x1b[38:5:7md\x1b[58;5;11me", "abcde"),
    "resets": ("\x1b[1;4;7m\x1b[22;24;27ma\x1b[1;4;7m\x1b[mb", "ab"),
    "OSC": ("a\x1b]0;tïtle\x07b\x1b]8;;file:///x\x1b\\c", "abc"),
    "DCS and APC": ("a\x1bPq#0\x1b\\b\x1b_Gx\x1b\\c", "abc"),
    "the Linux console's palette": ("a\x1b]Rb\x1b]P1ff0000c\x1b]Pd\ne", "abc\ne"),
    "a stray OSC ends with its line": ("a\x1b]lost\nb", "a\nb"),
    "unknown sequences": ("a\x1b(B\x1b[?25l\x1b[>0c\x1b[1 q\x1b[5n\x1b=\x1b#8\x1b[?2Jb", "ab"),
    "CAN": ("\x1b[3\x18Hb", "Hb"),
    "a control inside a sequence": ("abc\x1b[\r2Cx", "abx"),
    "a letter that cannot belong": ("\x1b[3é", "é"),
    "zero width": ("a\u200b\u200d\ufe0f\ufeff\U000e0041b", "ab"),
    "no glyph": ("a中😀b", "a中😀b"),
    "an accent on nothing": ("\u0301a\nq\u0301", "a\nq"),
    "an accent at the edge": (FULL[:-1] + "e\u0301x", FULL[:-1] + "é\nx"),
}


@pytest.mark.parametrize("name", CASES)
def test_code(rig, name):
    text, expected = CASES[name]
    rig.write(text)
    assert rig.glass() == screen(expected)
    assert rig.look().text == expected.rstrip("\n") + "\n"


@pytest.mark.parametrize("start, bound", [("\x1b[", 128), ("\x1b(", 128), ("\x1b]", 1024)])
def test_an_unterminated_sequence_swallows_a_bounded_amount(rig, start, bound):
    filler = "(" if start == "\x1b(" else "1"
    assert rig.typed(start + filler * (bound + 3)).text == filler * 4 + "\n"


def test_attributes(rig):
    plain = line("l")
    rig.write("\x1b[4ml\x1b[0;7ml\x1b[0;1ml\x1b[m")
    assert rig.glass() == draw(
        (0, 0, plain[:7] + ["#" * 8]),
        (8, 0, [row.translate(str.maketrans("#.", ".#")) for row in plain]),
        (16, 0, [row.replace("#.", "##") for row in plain]))


def test_bold_leaves_lines_and_blocks_alone(rig):
    rig.write("\x1b[1m│▌┼")
    assert rig.glass() == screen("│▌┼")


def test_small_font_has_21_columns_and_outlasts_a_colour_reset(rig):
    rig.write("\x1b[11m\x1b[0m" + "x" * 21 + "°é")
    assert rig.glass() == screen("x" * 21 + "\n°é", font="5x7")
    assert rig.look().size == (8, 21)


@pytest.mark.parametrize("asked, scale", [("", 1), (0, 1), (2, 2), (3, 3), (4, 4), (99, 4)])
def test_scale(rig, asked, scale):
    rig.write(f"\x1b[{asked}zAg\n°1")
    assert rig.glass() == screen("Ag\n°1", scale=scale)
    assert rig.look().text == "Ag\n°1\n"


def test_sizes_mix(rig):
    rig.write("\x1b[3z12:45\x1b[z\nSun\x1b[11m 20 Dec\n\x1b[10m\x1b[2z7\x1b[1zth\nend")
    assert rig.glass() == draw((0, 0, line("12:45", scale=3)), (0, 24, line("Sun")),
                               (24, 24, line(" 20 Dec", "5x7")), (0, 32, line("7", scale=2)),
                               (16, 32, line("th")), (0, 48, line("end")))
    assert rig.look().text == "12:45\nSun 20 Dec\n7th\nend\n"


def test_tall_text_scrolls_as_far_as_it_needs(rig):
    rig.write(EIGHT + "\x1b[3zA")
    assert rig.glass() == draw(*((0, 8 * n, line(str(n + 4))) for n in range(5)),
                               (0, 40, line("A", scale=3)))


def test_a_cell_larger_than_the_screen_is_cut_off(rig):
    rig.panel("ssd1306-96x16").write("\x1b[4zAB")
    assert rig.glass() == screen("AB", 96, 16, scale=4)


def test_a_character_drawn_over_is_not_read_back(rig):
    rig.write("\x1b[2zAB\x1b[z\x1b[2;1Hx\x1b[4Habc")
    rig.put([0xff], 3 * 128 + 9)
    assert rig.look().text == " B\nx\n\na c\n"


@pytest.mark.parametrize("font, width", [(10, 8), (11, 6)])
def test_braille(rig, font, width):
    dots = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
    rig.write(f"\x1b[{font}m" + "".join(chr(0x2800 + (1 << n)) for n in range(8)))
    assert rig.glass() == Glass(128, 64, lambda x, y: x < 8 * width and
                                (x % width * 2 // width, y // 2) == dots[x // width])


@pytest.mark.parametrize("text, marks", [
    ("\f", ["clear"]), ("a\x1b[2J", ["clear"]), ("\x1b[H\x1b[J", ["clear"]), ("\x1bc", ["clear"]),
    ("a\x1b[J\x1b[1J\x1b[2K", []), ("\x1b[?2026h\x1b[?7;2026l", ["begin", "end"]),
])
def test_marks(rig, text, marks):
    assert rig.write(text) == marks
