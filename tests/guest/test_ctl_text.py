# SPDX-License-Identifier: GPL-2.0-only
"""ssd1306ctl text and marquee, in the driver's fonts."""
import signal
import unicodedata

import pytest

from support import sim
from abi import DEV
from support.ctl_samples import placed
from support.model import Glass
from support.screen import draw, line, screen

LAYOUTS = {
    "The quick brown fox jumps over a dog": screen("The quick brown\nfox jumps over a\ndog"),
    "ééééééé ñññññññ° x": screen("ééééééé ñññññññ°\nx"),
    "a 0123456789abcdefXYZ b": screen("a\n0123456789abcdef\nXYZ b"),
    "'0123456789abcdef  \n\n  z'": screen("0123456789abcdef\n\n  z"),
    "--no-wrap '0123456789 abcdefgh\nnext'": screen("0123456789 abcde\nnext"),
    "-- -5 '%s%n' '\\n'": screen("-5 %s%n \\n"),
    "--align right 'ab \ncdef'": screen(f"{'ab':>16}\n{'cdef':>16}"),
    "--align center --middle abcd": draw((48, 24, line("abcd"))),
    "--scale 4 --align center abc": draw((16, 0, line("abc", scale=4))),
    "--scale 2 --row 3 --column 1 --clear abc defg": draw((8, 24, line("abc", scale=2)),
                                                          (8, 40, line("defg", scale=2))),
    "--face 5x7 twenty-one characters fit": screen("twenty-one characters\nfit", font="5x7"),
    "''": screen(""),
}


def test_each_layout_replaces_the_screen(board, panel):
    for arguments, expected in LAYOUTS.items():
        assert not board.sh(f"ssd1306ctl text {arguments}").err
        assert panel.glass() == expected, arguments


def test_a_position_replaces_only_its_own_lines(board, panel):
    board.write(DEV, "first\nsecond line\nthird line\nfourth")
    board.sh("ssd1306ctl text --row 1 2nd; ssd1306ctl text --row 2 --column 6 x")
    assert panel.glass() == screen("first\n2nd\nthird x\nfourth")
    assert board.read(DEV) == b"first\n2nd\nthird x\nfourth\n"


def test_too_many_lines_show_the_first_and_warn(board, panel):
    assert "only 8 of 10 lines" in board.sh("seq 10 | ssd1306ctl text -").err
    assert panel.glass() == screen("\n".join("12345678"))


def test_what_cannot_be_drawn_leaves_the_screen(board, panel):
    board.write(DEV, "kept")
    for script, status, message in [("ssd1306ctl text --row 8 x", 2, "from 0 to 7"),
                                    ("ssd1306ctl text --row 7 --scale 2 x", 1, "does not fit"),
                                    ("ssd1306ctl text --column 15 --scale 2 x", 1, "does not fit"),
                                    ("ssd1306ctl text - </dev/zero", 1, "64 KiB"),
                                    ("seq 2000 | ssd1306ctl marquee -", 1, "4096 characters")]:
        done = board.sh(script, check=False)
        assert done.status == status and message in done.err
    board.write(DEV, "!")
    assert panel.glass() == screen("kept!")


def test_every_encoding_gives_what_the_driver_gives(board, panel):
    text = "café “€5” naïve°\n\tñ é"
    for data in [text.encode(), text.encode("utf-8-sig"), text.encode("cp1252"),
                 ("\ufeff" + text).encode("utf-16-le"), ("\ufeff" + text).encode("utf-16-be"),
                 unicodedata.normalize("NFD", text).encode(), text.replace("\n", "\r\n").encode()]:
        for command in (f"cat >{DEV}", "ssd1306ctl text -"):
            board.sh(f"ssd1306ctl clear; {command}", stdin=data)
            assert panel.glass() == screen(text.expandtabs()), (command, data)


def test_controls_in_the_text_do_nothing(board, panel):
    board.sh("ssd1306ctl text -",
             stdin=b"a\x1b[4z\x1b[7mb\x1bc\fc\0\b\x1b]0;title\ad\x1b[?2026l\re\x1b[")
    board.write(DEV, "\x1b[3Hplain")
    assert panel.glass() == screen("abcd\ne\nplain")


@pytest.mark.parametrize("verb", ["text -F 8x8 -s 1 --row 7 x", "marquee --row 6 x", "test"])
def test_cursor_font_scale_and_attributes_are_left_as_found(board, panel, verb):
    board.write(DEV, "\x1b[3;2H\x1b[11;7m\x1b[2z")
    board.sh(f"ssd1306ctl {verb}")
    board.write(DEV, "A")
    assert panel.glass().crop(8, 16, 12, 16) == Glass.from_art(line("A", "5x7", 2)).inverted()


def test_text_takes_the_current_font_and_scale_but_no_attributes(board, panel):
    board.write(DEV, "\x1b[11;7m\x1b[2z")
    board.sh("ssd1306ctl text abcdef ghijk")
    assert panel.glass() == screen("abcdef\nghijk", font="5x7", scale=2)


def test_text_is_one_update_and_the_same_text_is_none(board, quiet):
    board.sh("ssd1306ctl text 'same\nold'")
    quiet.record()
    board.sh("ssd1306ctl text 'same\nnew'")
    assert quiet.history() == [screen("same\nold"), screen("same\nnew")]
    quiet.wire()
    board.sh("ssd1306ctl text 'same\nnew'")
    assert not quiet.wire()


def test_text_for_a_panel_that_is_away_shows_when_it_is_back(board, panel):
    panel.unplug()
    board.sh(f"echo >{DEV} lost", check=False)
    assert board.sh("ssd1306ctl text --face 5x7 back", check=False).status == 1
    panel.plug()
    board.wait_for(lambda: panel.glass() == screen("back", font="5x7"), 40)
    assert "cell:      8x8" in board.sh("ssd1306ctl info").out


def test_a_marquee_moves_a_pixel_at_a_time_and_ends_where_it_began(board):
    bus = sim.Bus(board, chips={0x3c: "ssd1306-64x32"})
    bus.new_device("ssd1306-64x32", 0x3c)
    chip, text = bus.chips[0x3c], "Ten here é"
    board.write(DEV, "top")
    chip.record()
    board.sh("ssd1306ctl marquee --row 2 --speed 30 --count 1 -", stdin=text.encode())
    period = 8 * len(text) + 64 // 4
    strip = draw((0, 0, line(text)), (period, 0, line(text)), width=2 * period, height=8).pages()
    above = screen("top", 64, 16).pages()
    frames = [Glass.from_pages(above + strip[offset:offset + 64] + bytes(64), 64)
              for offset in range(period + 1)]
    # A frame may take several messages, so the history has parts of frames too.
    history = chip.history()
    assert [number for number, frame in enumerate(frames) if frame not in history] == []
    assert [glass for glass in history if glass in frames] == frames
    for glass in history[:history.index(frames[0])]:
        assert all(got in (0, wanted) for got, wanted in zip(glass.pages(), frames[0].pages()))


def test_a_marquee_runs_until_it_is_stopped_but_a_short_line_is_just_shown(board, panel):
    job = board.spawn("exec ssd1306ctl marquee --scale 2 --speed 2000 far too wide")
    board.wait_for(lambda: panel.glass().crop(0, 16, 128, 48).lit() == 0, 10)
    job.kill(signal.SIGTERM)
    assert job.wait().status == -signal.SIGTERM
    board.sh("ssd1306ctl marquee 'it\nfits'")
    assert panel.glass() == screen("it fits")


def test_text_and_marquee_on_a_matrix(board):
    bus = sim.Bus(board, chips={0x70: "ht16k33-8x8"})
    bus.new_device("ht16k33-8x8", 0x70)
    chip = bus.chips[0x70]
    board.sh("ssd1306ctl text A")
    assert chip.glass() == screen("A", 8, 8)
    chip.record()
    board.sh("ssd1306ctl marquee --count 1 AB")
    strip = draw((0, 0, line("AB")), (18, 0, line("A")), width=26, height=8)
    assert {strip.crop(offset, 0, 8, 8) for offset in range(19)} <= set(chip.history())


def test_text_wraps_to_a_portrait_screen(board, panel):
    board.sh("ssd1306ctl rotate 90; ssd1306ctl text --middle upright portrait")
    assert panel.glass() == placed(screen("upright\nportrait", 64, 16), 64, 128).rotated(90)
