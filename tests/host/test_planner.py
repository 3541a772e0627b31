# SPDX-License-Identifier: GPL-2.0-only
"""Plans, replayed in the model under every reading: the right glass, in the fewest bytes."""
import functools
import random

import pytest

from support import model
from support.model import Glass
from support.rig import NO_LIMIT, Rig
from support.screen import lopsided, screen, splash

MODULES = [name for name in model.MODULES if not name.endswith(("plain", "mirrored"))]
LIMITS = [2, 3, 4, 5, 8, 11, 33, 60, 61, 129, NO_LIMIT]


@pytest.fixture(scope="module")
def rig_process():
    with Rig(model=model.Chorus) as process:
        yield process


def cost(messages):
    return sum(1 + len(message) for message in messages)


def scrolled(pages, width, rows):
    """Move a picture up, round the ring of its own height."""
    height = len(pages) // width * 8
    columns = [int.from_bytes(pages[x::width], "little") for x in range(width)]
    rows %= height
    return bytearray((column | column << height) >> rows + 8 * page & 0xff
                     for page in range(height // 8) for column in columns)


def mutate(rng, pages, width):
    kind = rng.randrange(6)
    if kind == 0:
        return bytearray(rng.randbytes(len(pages)))
    if kind == 1:
        return bytearray(len(pages))
    pages = scrolled(pages, width, rng.choice([0, 0, 8, -8, rng.randrange(64)]))
    for _ in range(rng.choice([0, 1, 3, 30])):
        start = rng.randrange(len(pages))
        for i in range(start, min(start + rng.choice([1, 2, 9, 140]), len(pages))):
            pages[i] = rng.randrange(256)
    return pages


@pytest.mark.parametrize("module", MODULES)
def test_random_pictures_reach_the_glass(rig, module):
    rng = random.Random(module)
    for limit in LIMITS:
        chip = rig.panel(module, limit=limit).chip
        pages = bytearray(chip.width * chip.height // 8)
        for _ in range(12):
            pages = mutate(rng, pages, chip.width)
            rig.put(pages)
            messages = rig.show()
            assert chip.glass() == Glass.from_pages(pages, chip.width)
            assert all(len(message) <= min(limit, 141) for message in messages)
            assert rig.plan() == []


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("module", MODULES)
def test_rotation(rig, module, rotation):
    canvas = rig.panel(module, rotation).look().canvas
    rig.splash()
    assert rig.glass() == splash(canvas.width, canvas.height).rotated(rotation)
    picture = lopsided(canvas.width, canvas.height)
    rig.put(picture.pages())
    assert rig.glass() == picture.rotated(rotation)


def optimum(changed, new_page, column, addressed, limit):
    """The fewest wire bytes for one page, found by trying every plan a byte at a time.

    Plans go from left to right, may begin a span on any column and bridge any gap, and send a
    span's commands all in pairs before its pixels or all in messages of their own. Pixels end on
    a changed byte before each jump. An address has its low nibble, and its high one unless both
    the pointer and the last address have that already.
    """
    @functools.cache
    def best(done, column, block, room):
        if done == len(changed):
            return 0
        want, turn = changed[done], new_page and not done
        options = []
        for start in range(max(want - 20, column if done else 0), want + 1):
            near = column is not None and column // 16 == block == start // 16
            commands = turn + (0 if start == column and not turn else 1 if near else 2)
            ways = [(commands + 2 * -(-commands // (limit - 1)), 0)]
            if commands and 2 * commands + 2 <= limit:
                ways.append((2 * commands + 2, limit - 1 - 2 * commands))
            if not commands:
                ways.append((0, room))
            for spent, left in ways:
                for _ in range(start, want + 1):
                    if not left:
                        spent, left = spent + 2, limit - 1
                    spent, left = spent + 1, left - 1
                options.append(spent + best(done + 1, want + 1,
                                            start // 16 if commands else block, left))
        return min(options)

    return best(0, column, addressed // 16, 0)


@pytest.mark.parametrize("limit", LIMITS)
def test_cost_is_the_optimum(rig, limit):
    rng = random.Random(limit)
    pages = bytearray(rng.randbytes(1024))  # noise, which no scroll helps with
    rig.panel(limit=limit).put(pages)
    rig.show()
    for _ in range(200):
        state = rig.chip.state()
        page, changed = rng.choice([state.page, rng.randrange(8)]), set()
        for _ in range(2):
            left, density = rng.choice([state.column, rng.randrange(128)]), rng.random()
            changed |= {x for x in range(left, min(left + rng.randrange(30), 128))
                        if rng.random() < density}
        for x in changed:
            pages[page * 128 + x] ^= 1 + rng.randrange(255)
        rig.put(pages)
        column = state.column if state.pointer_known else None
        assert cost(rig.show()) == optimum(sorted(changed), page != state.page, column,
                                           state.start_column, limit), sorted(changed)
        assert rig.chip.glass() == Glass.from_pages(pages)


@pytest.mark.parametrize("rows", [1, 2, 7, 8, 16, 31, -1, -8, -13])
def test_a_scroll_is_found_by_comparing_pictures(rig, rows):
    pages = lopsided().pages()
    rig.put(pages)
    rig.show()
    for step in (1, 2, 3):
        rig.put(scrolled(pages, 128, rows * step))
        assert rig.show() == [bytes([0x00, 0x40 | rows * step % 64])]


@pytest.mark.parametrize("rotation", [0, 180])
def test_a_redrawn_tail_sends_one_line(rig, rotation):
    lines = [f"{n * 7919:x} {n * n}" for n in range(100, 130)]
    rig.panel(rotation=rotation)
    for end in range(8, len(lines)):
        tail = "\n".join(lines[end - 8:end])
        rig.write("\f" + tail)
        assert cost(rig.show()) < 110 or end == 8
        assert rig.chip.glass() == screen(tail).rotated(rotation)


def test_a_short_panel_draws_the_new_line_before_it_shows_it(rig):
    lines = [f"{n * 7919:x} {n * n}" for n in range(100, 120)]
    chip = rig.panel("ssd1306-128x32").chip
    rig.write("\n".join(lines[:4]))
    for end in range(5, len(lines)):
        before = rig.glass()
        rig.write("\n" + lines[end - 1])
        *hidden, reveal = rig.plan()
        for message in hidden:
            chip.write(message)
            assert chip.glass() == before
        chip.write(reveal)
        assert chip.glass() == screen("\n".join(lines[end - 4:end]), 128, 32)


def test_unrelated_pictures_do_not_roll_the_screen(rig):
    rng = random.Random(4)
    for _ in range(50):
        rig.put(rng.randbytes(1024))
        rig.show()
        assert rig.chip.state().start_line == 0


def test_a_big_redraw_returns_to_a_page_boundary(rig):
    for pages in (lopsided().pages(), scrolled(lopsided().pages(), 128, 3)):
        rig.put(pages)
        rig.show()
    assert rig.chip.state().start_line == 3
    rig.write("\ftext")
    assert rig.glass() == screen("text")
    assert rig.chip.state().start_line % 8 == 0


@pytest.mark.parametrize("module", MODULES)
def test_a_refresh_is_invisible_and_power_up_noise_is_never_lit(rig, module):
    chip = rig.panel(module, limit=9).chip
    rig.write("".join(f"line {n}\n" for n in range(8)))
    *dark, light = rig.plan()
    for message in dark:
        chip.write(message)
        assert chip.glass().lit() == 0
    chip.write(light)

    rig.write("one more")
    wanted = rig.glass()
    assert wanted == rig.look().canvas
    rig.doubt()
    messages = rig.plan()
    assert cost(messages) > len(wanted.pages())
    for message in messages:
        chip.write(message)
        assert chip.glass() == wanted
    assert chip.violations() == []


@pytest.mark.parametrize("module, rotation", [
    ("sh1107-128x64", 0), ("sh1107-128x64", 180), ("sh1107-128x128", 90), ("sh1107-80x128", 270)])
def test_an_sh1107_scrolls_along_its_columns(rig, module, rotation):
    canvas = rig.panel(module, rotation).look().canvas
    rows = canvas.height // 8
    lines = [f"{n * 7919:x} {n * n}" for n in range(100, 140)]
    rig.write("\n".join(lines[:rows]))
    rig.show()
    for end in range(rows + 1, len(lines)):
        rig.write("\n" + lines[end - 1])
        assert cost(rig.show()) < 240
        assert rig.chip.glass() == screen("\n".join(lines[end - rows:end]), canvas.width,
                                          canvas.height).rotated(rotation)


# The most in a message, and the costs in bytes of a message and of a command before pixels.
LINKS = {"bridge at 400 kHz": (61, 135, 2), "bridge at 100 kHz": (61, 35, 2),
         "slow with no limit": (NO_LIMIT, 135, 2), "SPI": (NO_LIMIT, 30, 0)}


@pytest.mark.parametrize("link", LINKS)
def test_no_plan_takes_longer_than_whole_pages(rig, link):
    limit, message, lead = LINKS[link]
    whole = 134 + message * -(-134 // (limit - 1)) if lead else 131 + 2 * message
    rng = random.Random(link)
    pages = bytearray(rng.randbytes(1024))
    rig.panel(limit=limit).put(pages)
    rig.costs(message, lead)
    rig.show()
    for density in [0.003, 0.01, 0.03, 0.1, 0.5] * 20:
        changed = [n for n in range(1024) if rng.random() < density]
        for n in changed:
            pages[n] ^= 1 + rng.randrange(255)
        rig.put(pages)
        messages = rig.show()
        assert lead or all(sent[0] in (0x00, 0x40) for sent in messages)
        assert sum(message + len(sent) - 1 for sent in messages) \
            <= whole * len({n // 128 for n in changed})
        assert rig.chip.glass() == Glass.from_pages(pages)
