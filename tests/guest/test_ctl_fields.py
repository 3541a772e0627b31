# SPDX-License-Identifier: GPL-2.0-only
"""ssd1306ctl text and marquee as fields of a screen: --width, --follow and --squeeze."""
import fcntl
import re
import struct

import pytest

from abi import DEV
from support.board.host import TOP, run
from support.screen import draw, line, screen


@pytest.fixture
def follow(board):
    """Starts a verb on a pipe, and gives its job and the pipe."""
    def start(arguments):
        board.sh("mkfifo /tmp/pipe")
        job = board.spawn(f"exec ssd1306ctl {arguments} --follow </tmp/pipe")
        return job, board.open("/tmp/pipe")

    return start


def shows(board, panel, text):
    board.wait_for(lambda: panel.glass() == screen(text), 40)


def test_two_fields_share_a_row(board, panel):
    board.write(DEV, "0123456789abcdef\n0123456789abcdef\nkept")
    board.sh("ssd1306ctl text --width 4 --align right ab")
    board.sh("ssd1306ctl text --column 6 --width 5 one two")
    board.sh("ssd1306ctl text --row 1 --column 12 --width 3 --no-wrap longer")
    assert panel.glass() == screen("  ab45one  bcdef\n012345two  blonf\nkept")
    for options, status, message in [("-c 12 -w 5", 2, "from 1 to 4"), ("-w 0", 2, "from 1 to 16"),
                                     ("-w 1 -s 2", 1, "does not fit")]:
        done = board.sh(f"ssd1306ctl text {options} x", check=False)
        assert done.status == status and message in done.err


def test_a_marquee_keeps_to_its_field(board, panel):
    board.write(DEV, "left        rest")
    before = panel.glass()
    panel.record()
    board.sh("ssd1306ctl marquee --column 5 --width 4 --speed 50 --count 1 abcdef")
    history = panel.history()
    assert all(glass.crop(x, 0, width, 64) == before.crop(x, 0, width, 64)
               for glass in history for x, width in ((0, 40), (72, 56)))
    strip = draw((0, 0, line("abcdef")), (56, 0, line("abcd")), height=8)
    assert {strip.crop(offset, 0, 32, 8) for offset in range(56)} <= \
        {glass.crop(40, 0, 32, 8) for glass in history}
    assert panel.glass() == screen("left abcd   rest")
    assert board.read(DEV).split() == [b"left", b"rest"]


def test_tools_take_turns(board, panel):
    board.write(DEV, "before")
    with board.open(DEV) as other:
        other.syscall("fcntl", fcntl.F_SETLK, struct.pack("<hhiii", fcntl.F_WRLCK, 0, 0, 0, 0))
        job = board.spawn("exec ssd1306ctl text after")
        board.sleep(2)
        assert panel.glass() == screen("before")
    assert job.wait().status == 0
    assert panel.glass() == screen("after")


def test_the_manuals_df_shows_every_figure(board, panel):
    df, text = re.search(r"^(df .*) \| (.*)", (TOP / "docs/tools.md").read_text(), re.M).groups()
    table = run("env", "LC_ALL=C", "sh", "-c", df)
    board.sh(text, stdin=table.encode())
    assert len(table.split()) == 8
    assert panel.glass() == screen("\n".join(" ".join(row.split()) for row in table.splitlines()),
                                   font="5x7")


def test_squeeze(board, panel):
    board.sh("ssd1306ctl text --squeeze -", stdin=b"   a \t b\n\n\tc    d  \n")
    assert panel.glass() == screen("a b\n\nc d")


def test_text_follows_a_pipe(board, panel, follow):
    board.write(DEV, "top\n\n\nkept")
    job, pipe = follow("text --row 1 --width 6")
    for sent, shown in [(b"one two\n", "one\ntwo"), (b"old\nnew\r\ncaf\xc3", "new\n"),
                        (b"\xa9\n", "café\n"), (b"\r\n", "\n"), (b"\r50%\r", "50%\n"),
                        (b"x" * 30000 + b"\nafter\n", "after\n")]:
        pipe.write(sent)
        shows(board, panel, f"top\n{shown}\nkept")
    pipe.write("end")
    pipe.close()
    assert job.wait().status == 0
    assert panel.glass() == screen("top\nend\n\nkept")


def test_following_takes_the_drivers_encodings(board, panel):
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        board.sh("ssd1306ctl clear; ssd1306ctl text --follow -",
                 stdin="first\r\n5 €\r\n".encode(encoding))
        assert panel.glass() == screen("5 €")


@pytest.mark.parametrize("verb", ["text", "marquee"])
def test_following_outlasts_a_loose_wire(board, panel, follow, verb):
    job, pipe = follow(verb)
    panel.unplug()
    for word in ("lost", "kept"):
        pipe.write(f"{word}\n")
        board.sleep(2)
    panel.plug()
    shows(board, panel, "kept")
    pipe.write("back\n")
    pipe.close()
    done = job.wait()
    assert done.status == 0 and done.err.count("not answering") == 1
    assert panel.glass() == screen("back")


def test_a_marquee_follows_and_a_repeated_line_keeps_its_place(board, panel):
    board.write(DEV, "\f")
    panel.record()
    board.sh("{ for i in 1 2 3 4 5 6 7 8 9 10; do echo abcdef; sleep 0.3; done; echo ok; } | "
             "ssd1306ctl marquee --follow --width 4 --speed 20")
    strip = draw((0, 0, line("abcdef")), (56, 0, line("abcd")), height=8)
    assert {strip.crop(offset, 0, 32, 8) for offset in range(30)} <= \
        {glass.crop(0, 0, 32, 8) for glass in panel.history()}
    assert panel.glass() == screen("ok")
