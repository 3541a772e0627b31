# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random input: invariants, and agreement with the pyte emulator."""
import random

import pytest

from support.board.host import need
from support.screen import screen

PIECES = [b"\x1b", b"\x1b[", b"\x1b[?", b"\x1b]", b";", b"\n", b"\r", b"\b", b"\t", b"\xcc\x81",
          b"\x1b[11m", b"\x1b[12m", b"\x1b[4z", b"\x1b[3z", b"\x1b[z", b"\x1b[?7l", b"word ",
          b"\x1b[13m", b"\x1b[2;5r", b"\x1b[1;24r", b"\x1b[4h", b"\x1b(0", b"\x0e", b"\x1b7",
          b"\x1b8", *(b"\x1b[2" + bytes([c]) for c in b"@LMPSTXb"),
          *(bytes([c]) for c in b"0123456789@ABCDEFGHIJKLMPSTXZbdfhlmrsuz")]
SHAPES = [("ssd1306-128x64", 0), ("ssd1306-128x64", 90), ("ssd1306-96x16", 0),
          ("ssd1306-96x16", 270), ("ssd1306-72x40", 180), ("ht16k33-8x8", 0)]


def junk(rng):
    return b"".join(rng.choice(PIECES) if rng.random() < 0.9 else rng.randbytes(2)
                    for _ in range(rng.randrange(200)))


@pytest.mark.parametrize("module, rotation", SHAPES)
def test_any_bytes_leave_the_cursor_in_bounds_and_ris_restores(rig, module, rotation):
    rng = random.Random(module + str(rotation))
    probe = "ab\x1b8" + "wrap and scroll " * 3
    rig.panel(module, rotation).write(probe)
    known = rig.look()
    assert rig.font(16, [rng.randbytes(16)], [(ord("w"), 0)]) == 0

    for _ in range(300):
        rig.dialect(rng.choice(["device", "tty", "curses"])).write(b"x" + junk(rng))
        look = rig.look()
        assert look.cursor[0] < look.canvas.height // 8 and look.cursor[1] < look.size[1]
        rig.dialect("device").write("\x1bc" + probe)
        assert rig.look() == known


def test_any_cut_of_any_bytes_gives_the_same(rig):
    rng = random.Random(2)
    for _ in range(300):
        data = junk(rng)
        cuts = sorted(rng.choices(range(len(data) + 1), k=5))
        pieces = [data[a:b] for a, b in zip([0, *cuts], [*cuts, None])]
        assert rig.typed(*pieces) == rig.typed(data)


def plain_step(rng):
    n, m = rng.randrange(11), rng.randrange(19)
    word = "".join(rng.choices("abcdé ", k=rng.randrange(1, 20)))
    return rng.choice([
        word, word, "\n" + word, "\n\n" + word, "\r", "\b", "\t", f"\x1b[{n};{m}H", f"\x1b[{n}f",
        f"\x1b[{m}C", f"\x1b[{m}D", f"\x1b[{m}G", "\x1b[32m", "\x1b]0;title\x07",
        # pyte leaves a pending wrap pending across these, as no real terminal does.
        *(f"\x1b[{m}G{code}" for code in (f"\x1b[{n}A", f"\x1b[{n}B", f"\x1b[{n}d", "\x1bD",
                                          "\x1bM", f"\x1b[{n % 3}J", f"\x1b[{n % 3}K")),
        f"\x1b[{m}G\x1b7\x1b[{n};{n}Hx\x1b8", f"\x1b[?7l{word}\r\x1b[?7h",
    ])


def editing_step(rng, top, bottom):
    """Return input for us, and the same in what pyte knows. The cursor stays in the region."""
    n, row = rng.randrange(10), rng.randint(top, bottom)
    at = f"\x1b[{row};{rng.randrange(19)}H"
    word = "".join(rng.choices("abcdé ", k=rng.randrange(1, 20)))
    lines = rng.choices(range(11), k=rng.randrange(1, 20))
    drawn, box = ("".join(kind[i] for i in lines) for kind in ("jklmnqtuvwx", "┘┐┌└┼─├┤┴┬│"))
    same = [word, word, "\r\n" + word, at + "\n" + word, at + "\x1bD", at + "\x1bM",
            f"{at}\x1b[4h{word}\x1b[4l",
            *(f"{at}\x1b[{n}{final}" for final in "@ABEFLMPX")]
    return rng.choice([
        *zip(same, same), (at + "\x1bE", at + "\r\x1bD"),
        (f"x\x1b[{n}b", "x" * (1 + max(n, 1))),
        (f"\x1b[{n}S{at}", f"\x1b[{bottom}H" + "\x1bD" * max(n, 1) + at),
        (f"\x1b[{n}T{at}", f"\x1b[{top}H" + "\x1bM" * max(n, 1) + at),
        (f"\x1b(0{drawn}\x1b(B", box), (f"\x1b)0\x0e{drawn}\x0f", box),
    ])


def plain_steps(rng):
    return [(step, step) for step in (plain_step(rng) for _ in range(30))]


def editing_steps(rng):
    top, bottom = sorted(rng.sample(range(1, 9), 2))
    start = "".join(rng.choices("01234", k=128)) + f"\x1b[{top};{bottom}r\x1b[{top}H"
    return [(start, start), *(editing_step(rng, top, bottom) for _ in range(15))]


@pytest.mark.parametrize("steps, dialect", [
    (plain_steps, "device"), (editing_steps, "device"), (editing_steps, "curses")])
def test_agrees_with_pyte(rig, steps, dialect):
    need("python3-pyte")
    import pyte

    rng = random.Random(3)
    for _ in range(200):
        theirs, history = pyte.Screen(16, 8), ""
        stream = pyte.Stream(theirs)
        for ours, same in steps(rng):
            history += ours
            # pyte mistakes a line never written to, and keeps what is pushed past the edge.
            for row in range(8):
                theirs.buffer[row].pop(16, None)
            stream.feed(same if dialect == "curses" else same.replace("\n", "\r\n"))
        rig.panel().dialect(dialect).write(history)
        look = rig.look()
        expected = "\n".join(row.rstrip() for row in theirs.display).rstrip("\n")
        assert look.text.rstrip("\n") == expected, repr(history)
        assert look.cursor == (theirs.cursor.y, min(theirs.cursor.x, 15)), repr(history)
        assert look.canvas == screen(expected)
