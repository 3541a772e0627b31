# SPDX-License-Identifier: GPL-2.0-only
"""The real ncurses makes random changes, and after each the screen must be what it believes."""
import contextlib
import json
import os
import pty
import subprocess
import termios

import pytest

from support.board.host import TOP, need, run
from support.screen import draw, line

TERMS = ["xterm-256color", "linux", "screen", "tmux-256color", "vt100", "vt220", "ssd1306"]

# After each refresh it sends a SOH, and notes each cell's character and whether it stands out.
PROGRAM = r"""
import contextlib, curses, json, locale, os, random, sys
locale.setlocale(locale.LC_ALL, "")
window = curses.initscr()
curses.start_color()
if curses.can_change_color():
    curses.init_color(1, 100, 200, 300)
if os.environ["TERM"] == "vt100":  # it has no way to hide the cursor, and stands out in bold
    curses.A_STANDOUT = curses.A_REVERSE
else:
    curses.curs_set(0)
moves = sys.argv[2] == "moves"
window.idlok(moves)
window.idcok(moves)
window.scrollok(moves)
lines, columns = window.getmaxyx()
rng, screens = random.Random(1), []
BOX = dict(zip("jklmqx", "┘┐┌└─│"))

def cell(y, x):
    value = window.inch(y, x)
    c = chr(value & 0xff)
    return BOX[c] if value & curses.A_ALTCHARSET else c, bool(value & curses.A_STANDOUT)

def word():
    return rng.choice(["".join(rng.choices("abcd ", k=rng.randrange(columns * 2))),
                       rng.choice("= ") * rng.randrange(columns)])

def scroll():
    window.setscrreg(*sorted(rng.sample(range(lines), 2)))
    window.scroll(rng.choice([-2, -1, 1, 1, 2]))
    window.setscrreg(0, lines - 1)

changes = [lambda: window.addstr(word())] * 4 + [
    lambda: window.addstr(word(), curses.A_STANDOUT), window.clrtoeol, window.box,
    lambda: window.hline(curses.ACS_HLINE, rng.randrange(columns)),
    lambda: rng.random() < 0.2 and window.clrtobot(), lambda: rng.random() < 0.1 and window.clear()]
if moves:
    changes += [scroll, scroll, window.insertln, window.deleteln, window.delch,
                lambda: window.insstr("12"), lambda: window.addstr(lines - 1, 0, "\n" + word())]
for _ in range(120):
    for _ in range(rng.randrange(1, 4)):
        window.move(rng.randrange(min(lines, 11)), rng.randrange(min(columns, 30)))
        with contextlib.suppress(curses.error):
            rng.choice(changes)()
    window.refresh()
    os.write(1, b"\1")
    screens.append([[cell(y, x) for x in range(min(columns, 21))] for y in range(min(lines, 8))])
json.dump(screens, open(sys.argv[1], "w"))
"""


@pytest.fixture(scope="module")
def terminfo(tmp_path_factory):
    need("ncurses-base", "ncurses-bin")
    directory = tmp_path_factory.mktemp("terminfo")
    run("tic", "-x", "-o", directory, TOP / "userspace/terminfo/ssd1306.ti")
    return directory


def record(terminfo, term, locale, size, how):
    """Return pairs of what ncurses sent and the cells that it meant."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, size)
    notes, sent = terminfo / "screens.json", b""
    with subprocess.Popen(["/usr/bin/python3", "-Ic", PROGRAM, notes, how], stdout=theirs,
                          env={"TERM": term, "LC_ALL": locale, "TERMINFO": terminfo}) as program:
        os.close(theirs)
        with contextlib.suppress(OSError), open(ours, "rb", buffering=0) as output:
            while piece := output.read(65536):
                sent += piece
    assert program.returncode == 0
    return zip(sent.split(b"\1")[:-1], json.loads(notes.read_text()), strict=True)


def check(rig, recording, font="8x8", scale=1):
    rig.write(f"\x1b[{11 if font == '5x7' else 10}m\x1b[{scale}z")
    lines, columns = rig.dialect("curses").look().size
    swap = str.maketrans("#.", ".#")
    for step, (sent, cells) in enumerate(recording):
        rig.write(sent)
        cells = [row[:columns] for row in cells[:lines]]
        look = rig.look()
        text = "\n".join("".join(c for c, _ in row).rstrip() for row in cells)
        if scale == 1:
            assert look.text.rstrip("\n") == text.rstrip("\n"), sent
        if scale > 1 or step % 20 == 19:
            assert look.canvas == draw(*(
                (x * len(art[0]), y * len(art), [r.translate(swap) if marked else r for r in art])
                for y, row in enumerate(cells) for x, (c, marked) in enumerate(row)
                for art in [line(c, font, scale)])), sent


@pytest.mark.parametrize("locale, font, size", [("C", "5x7", (8, 21)), ("C.UTF-8", "8x8", (8, 16))])
@pytest.mark.parametrize("term", TERMS)
def test_every_term(rig, terminfo, term, locale, font, size):
    check(rig, record(terminfo, term, locale, size, "moves"), font)


@pytest.mark.parametrize("term, scale, size", [("xterm-256color", 2, (4, 8)), ("vt100", 3, (2, 5))])
def test_large_lines(rig, terminfo, term, scale, size):
    check(rig, record(terminfo, term, "C", size, "moves"), scale=scale)


@pytest.mark.parametrize("term", TERMS[:5])
def test_a_screen_of_80x24_is_cropped(rig, terminfo, term):
    check(rig, record(terminfo, term, "C.UTF-8", (24, 80), "still"))
