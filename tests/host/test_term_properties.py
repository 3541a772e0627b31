# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random input: invariants, and agreement with the pyte emulator."""
import random

import pytest

from support.board.host import need
from support.screen import screen

PIECES = [b"\x1b", b"\x1b[", b"\x1b[?", b"\x1b]", b";", b"\n", b"\r", b"\b", b"\t", b"\xcc\x81",
          b"\x1b[11m", b"\x1b[12m", b"\x1b[4z", b"\x1b[3z", b"\x1b[z", b"\x1b[?7l", b"word ",
          *(bytes([c]) for c in b"0123456789ABCDGHJKMdfhlmsuz")]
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
        rig.write(b"x" + junk(rng))
        look = rig.look()
        assert look.cursor[0] < look.canvas.height // 8 and look.cursor[1] < look.size[1]
        rig.write("\x1bc" + probe)
        assert rig.look() == known


def test_any_cut_of_any_bytes_gives_the_same(rig):
    rng = random.Random(2)
    for _ in range(300):
        data = junk(rng)
        cuts = sorted(rng.choices(range(len(data) + 1), k=5))
        pieces = [data[a:b] for a, b in zip([0, *cuts], [*cuts, None])]
        assert rig.typed(*pieces) == rig.typed(data)


def shared_step(rng):
    """Return input for us and for pyte, whose LF is no CR and scrolls at once."""
    n, m = rng.randrange(11), rng.randrange(19)
    word = "".join(rng.choices("abcdé ", k=rng.randrange(1, 20)))
    step = rng.choice([
        word, word, "\n" + word, "\n\n" + word, "\r", "\b", "\t", f"\x1b[{n};{m}H", f"\x1b[{n}f",
        f"\x1b[{m}C", f"\x1b[{m}D", f"\x1b[{m}G", "\x1b[32m", "\x1b]0;title\x07",
        # pyte leaves a pending wrap pending across these, as no real terminal does.
        *(f"\x1b[{m}G{code}" for code in (f"\x1b[{n}A", f"\x1b[{n}B", f"\x1b[{n}d", "\x1bD",
                                          "\x1bM", f"\x1b[{n % 3}J", f"\x1b[{n % 3}K")),
        f"\x1b[{m}G\x1b7\x1b[{n};{n}Hx\x1b8", f"\x1b[?7l{word}\r\x1b[?7h",
    ])
    return step, step.replace("\n", "\r\n")


def test_agrees_with_pyte(rig):
    need("python3-pyte")
    import pyte

    rng = random.Random(3)
    for _ in range(300):
        theirs, history = pyte.Screen(16, 8), ""
        stream = pyte.Stream(theirs)
        rig.panel()
        for _ in range(30):
            ours, same = shared_step(rng)
            history += ours
            rig.write(ours)
            stream.feed(same)
        look = rig.look()
        expected = "\n".join(row.rstrip() for row in theirs.display).rstrip("\n")
        assert look.text.rstrip("\n") == expected, repr(history)
        assert look.cursor == (theirs.cursor.y, min(theirs.cursor.x, 15)), repr(history)
        assert look.canvas == screen(expected)
