# SPDX-License-Identifier: GPL-2.0-only
"""The output of real programs: tput, curses, ls and dmesg."""
import re

import pytest

from abi import DEV
from support.board.host import TOP, need, run
from support.screen import draw, line, screen

CURSES = """
import curses, locale
locale.setlocale(locale.LC_ALL, "")
window = curses.initscr()
window.scrollok(True)
window.idlok(True)
for n in range(12):
    window.addstr(f"\\nline {n} {'*' * (n % 9)}")
    window.refresh()
box = curses.newwin(3, 6, 5, 10)
box.box()
box.addstr(1, 1, "21°C")
box.refresh()
"""


@pytest.fixture
def term(board, tmp_path):
    """The environment of a program that writes to the panel."""
    need("ncurses-bin")
    run("tic", "-x", "-o", tmp_path, TOP / "userspace/terminfo/ssd1306.ti")
    board.put(tmp_path, "/tmp/terminfo")
    return f"export TERMINFO=/tmp/terminfo TERM=ssd1306 LANG=C.UTF-8; exec > {DEV};"


def words(board):
    return board.read(DEV).decode()


def test_tput(board, panel, term):
    board.install("ncurses-bin")
    board.sh(term + "echo junk; tput clear; tput cup 3 0; printf 'row 3 gone'; tput cub 5;"
             "tput el; tput cup 0 9; tput cols; tput cup 7 0; tput smul; printf u; tput sgr0")
    assert panel.glass() == draw((72, 0, line("16")), (0, 24, line("row 3")),
                                 (0, 56, line("u")[:7] + ["#" * 8]))
    board.sh(term + "TERM=ssd1306-small; tput clear; tput cup 1 19; tput cols")
    assert panel.glass() == screen("\n" + " " * 19 + "21", font="5x7")


def test_curses(board, panel, term):
    board.install("python3-minimal", "libpython3-stdlib", "libc-bin")
    board.sh(term + "python3 -", stdin=CURSES)
    rows = [f"line {n} {'*' * (n % 9)}" for n in range(4, 12)]
    rows[5:] = (row.ljust(10)[:10] + box
                for row, box in zip(rows[5:], ["┌────┐", "│21°C│", "└────┘"]))
    assert panel.glass() == screen("\n".join(rows))


def test_ls_in_colour(board, panel):
    board.install("coreutils")
    board.sh("cd /tmp; mkdir -p d/dir; cd d; : > file; ln -s file link; : > run; chmod +x run")
    listing = "cd /tmp/d; TERM=xterm ls -1 --color=always --hyperlink=always"
    assert "\x1b[01;34m" in board.sh(listing).out
    board.sh(f"{listing} > {DEV}")
    assert words(board) == "dir\nfile\nlink\nrun\n"
    coloured = panel.glass()
    board.write(DEV, "\f\x1b[1mdir\x1b[m\nfile\n\x1b[1mlink\nrun")
    assert coloured == panel.glass()


def test_dmesg_in_colour(board, panel):
    board.install("util-linux")
    board.write("/dev/kmsg", "<4>pump: running dry\n")
    output = board.sh(f"TERM=xterm dmesg --color=always | tail -n 1 | tee {DEV}").out
    plain = re.sub(r"\x1b\[[0-9;]*m", "", output).strip()
    assert "\x1b[" in output and plain.endswith("] pump: running dry")
    assert words(board).split("\n")[:-1] == [plain[n:n + 16].rstrip()
                                             for n in range(0, len(plain), 16)]
    assert panel.glass().crop(0, 0, 112, 8) == screen(plain[:14], 112, 8)
