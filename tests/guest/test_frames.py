# SPDX-License-Identifier: GPL-2.0-only
"""A screen that takes many writes reaches the glass as one update."""
import os
from select import POLLOUT

import pytest

import abi
from abi import DEV, TTY
from support.screen import screen

BEGIN, END = "\x1b[?2026h", "\x1b[?2026l"


@pytest.fixture
def old(board, quiet):
    """The panel showing two lines, with its logs empty. One message turns the o into a b."""
    board.write(DEV, "a\no")
    quiet.wire()
    quiet.record()
    return quiet


@pytest.mark.parametrize("script", [
    r"{ printf '\f'; echo a; echo b; } > /dev/ssd1306",
    r"""bash -c 'printf "\fa\nb\n" > /dev/ssd1306'""",
    r"{ printf '\033[H\033[2J'; echo a; echo b; } > /dev/ssd1306",
    r"{ printf '\033[?2026h\f'; echo a; sleep 0.3; /usr/bin/env echo b; } > /dev/ssd1306",
])
def test_a_shell_never_shows_the_blank_screen(board, old, script):
    board.sh(script)
    assert old.history() == [screen("a\no"), screen("a\nb")]
    old.wire()
    board.sh(script)
    assert old.wire() == []


@pytest.mark.parametrize("opener, seconds", [("\f", 0.1), (BEGIN + "\f", 1), ("\f" + BEGIN, 1)])
def test_a_frame_ends_by_itself(board, old, opener, seconds):
    file = board.open(DEV)
    with board.batch():
        first = file.write(opener)
        board.sleep(seconds * 0.5)
        file.write("a\nb")
        board.sleep(seconds)
    assert seconds * 0.9 <= old.wire()[0].time - first.start
    assert old.history() == [screen("a\no"), screen("a\nb")]


@pytest.mark.parametrize("how", ["close", "fsync", "escape"])
def test_a_writer_ends_its_frame(board, old, how):
    file = board.open(DEV)
    with board.batch():
        file.write(BEGIN + "\fa\nb")
        board.sleep(0.2)
        end = {"close": file.close, "fsync": file.fsync, "escape": lambda: file.write(END)}[how]()
    assert all(end.start < message.time < end.end for message in old.wire())
    assert old.glass() == screen("a\nb")


@pytest.mark.parametrize("node", [DEV, TTY])
@pytest.mark.parametrize("clear", ["\f", "\x1b[H\x1b[2J\x1b[3J", BEGIN + "\f"])
def test_a_frame_that_is_blank_at_close_waits_for_the_next_commands(board, old, node, clear):
    with board.batch():
        for text in (clear, "a\n", "b\n"):
            board.write(node, text)
            board.sleep(0.02)
        board.sleep(0.1)
    assert old.history() == [screen("a\no"), screen("a\nb")]

    with board.batch():
        board.write(node, clear)
        board.sleep(0.2)
    assert old.glass() == screen("")


def test_fsync_ends_a_blank_frame_whoever_left_it(board, old):
    file = board.open(DEV)
    with board.batch():
        cleared = board.write(DEV, "\f")
        synced = file.fsync()
    assert old.glass() == screen("") and old.wire()[-1].time < synced.end < cleared.start + 0.09


def test_a_loop_of_separate_commands_shows_only_whole_pictures(board, old):
    with board.batch():
        for n in range(40):
            board.write(DEV, "\f")
            board.write(DEV, "a\n")
            board.sleep(0.021)
            board.write(DEV, str(n % 10))
        board.sleep(0.3)
    shown = old.history()[1:]
    assert len(shown) >= 6 and shown[-1] == screen("a\n9")
    assert set(shown) <= {screen(f"a\n{n}") for n in range(10)}


def test_all_is_held_and_nothing_waits(board, old):
    file, other, onlooker = (board.open(DEV) for _ in range(3))
    with board.batch():
        file.write(BEGIN + "\fa")
        other.write("\nb" + END)
        other.ioctl(abi.INVERT)
        other.close()
        polled = onlooker.poll(POLLOUT, 100)
        end = file.write(END)
    assert polled.value == 0
    assert old.wire()[0].time > end.start
    assert old.glass() == screen("a\nb").inverted()


def test_two_writers_frame_ends_with_the_last(board, old):
    one, two = board.open(DEV), board.open(DEV)
    with board.batch():
        one.write(BEGIN + "\fa\n")
        two.write(BEGIN + "?")
        one.close()
        board.sleep(0.2)
        two.write("\rb" + END)
    assert old.history() == [screen("a\no"), screen("a\nb")]


def test_a_late_end_does_not_cut_the_next_frame(board, old):
    slow, other = board.open(DEV), board.open(DEV)
    with board.batch():
        slow.write(BEGIN)
        board.sleep(1.2)
        other.write(BEGIN + "\fa\n")
        slow.write(END)
        board.sleep(0.2)
        other.write("b" + END)
    assert old.history() == [screen("a\no"), screen("a\nb")]


def test_a_loop_on_one_file_shows_only_whole_pictures(board, old):
    file = board.open(DEV, os.O_WRONLY)
    with board.batch():
        for n in range(60):
            # All the time passes with the picture half drawn.
            file.write("\fa\n")
            board.sleep(0.021)
            file.write(str(n % 10))
        file.close()
    shown = old.history()[1:]
    assert len(shown) >= 8 and shown[-1] == screen("a\n9")
    assert set(shown) <= {screen(f"a\n{n}") for n in range(10)}


def test_a_repair_does_not_show_half_a_frame(board, panel):
    board.write(DEV, "whole")
    file = board.open(DEV)
    board.sleep(0.6)
    panel.record()
    for _ in range(3):
        panel.power_cycle()
        with board.batch():
            file.write(BEGIN + "\fhalf")
            board.sleep(0.9)
            file.write("\fwhole" + END)
    assert set(panel.history()) == {screen("whole"), screen("")}
