# SPDX-License-Identifier: GPL-2.0-only
"""Each request, on the glass, and each way to get one wrong."""
import os
import random
import struct

import pytest

import abi
from abi import DEV, fails
from support.model import Glass
from support.screen import draw, line, lopsided, screen, splash


@pytest.fixture
def file(board, panel):
    file = board.open(DEV)
    file.write("one\ntwo\nthree")
    return file


def test_clear(file, panel):
    file.ioctl(abi.CLEAR)
    assert panel.glass() == screen("")
    file.write("x")
    assert panel.glass() == screen("x")


def test_home(file, panel):
    file.ioctl(abi.HOME)
    file.write("O")
    assert panel.glass() == screen("One\ntwo\nthree")


def test_invert_and_normal(board, panel):
    file = board.open(DEV)
    file.ioctl(abi.INVERT)
    assert panel.glass() == splash().inverted()
    file.ioctl(abi.NORMAL)
    assert panel.glass() == splash()


def test_clear_page(file, panel):
    file.ioctl(abi.CLR_PAGE, 1)
    assert panel.glass() == screen("one\n\nthree")
    file.write("2")
    assert panel.glass() == screen("one\n2\nthree")


def test_set_page(file, panel):
    file.ioctl(abi.SET_PAGE, 7)
    file.write("end")
    assert panel.glass() == screen("one\ntwo\nthree\n\n\n\n\nend")


def test_info_and_window_size(file):
    assert abi.info(file) == dict(
        chip="ssd1306", width=128, height=64, columns=16, lines=8, cell_width=8, cell_height=8,
        rotation=0, contrast=0xcf, flags=abi.CONNECTED | abi.POWER | abi.CAN_SCROLL,
        reserved=bytes(12))
    for codes, size in (("", (8, 16)), ("\x1b[11m", (8, 21)), ("\x1b[2z", (4, 10))):
        file.write(codes)
        assert struct.unpack("<4H", file.ioctl(abi.TIOCGWINSZ, bytes(8))) == (*size, 128, 64)


def test_cursor(file, panel):
    assert file.ioctl(abi.GET_CURSOR, bytes(4)) == abi.cursor(5, 2)
    file.ioctl(abi.SET_CURSOR, abi.cursor(15, 0))
    file.write("!")
    assert panel.glass() == screen("one            !\ntwo\nthree")


def test_contrast_and_power(file, panel):
    file.ioctl(abi.SET_CONTRAST, abi.u32(7))
    assert panel.state().contrast == 7
    file.ioctl(abi.SET_POWER, abi.u32(0))
    file.write("!")
    assert panel.glass() == screen("") and not panel.state().pump
    assert not abi.info(file).flags & abi.POWER
    panel.power_cycle()
    file.ioctl(abi.SET_POWER, abi.u32(1))
    assert panel.glass() == screen("one\ntwo\nthree!") and panel.state().contrast == 7


def test_rotation(file, panel):
    file.ioctl(abi.SET_ROTATION, abi.u32(180))
    assert panel.glass() == screen("one\ntwo\nthree").rotated(180)
    file.ioctl(abi.SET_ROTATION, abi.u32(90))
    file.write("portrait text")
    assert panel.glass() == screen("portrait\n text", 64, 128).rotated(90)
    file.ioctl(abi.SET_ROTATION, abi.u32(270))
    assert panel.glass() == screen("portrait\n text", 64, 128).rotated(270)


def test_reinit(board, file, panel):
    panel.inject([0, 0xa7, 0xc0])
    file.ioctl(abi.REINIT)
    assert panel.glass() == screen("one\ntwo\nthree")


def test_rectangles_mix_with_text(board, file, panel):
    rng = random.Random(1)
    pieces = [(0, 0, str(panel.glass()).split())]
    for _ in range(8):
        x, y = rng.randrange(128), rng.randrange(64)
        picture = lopsided(rng.randint(1, 128 - x), rng.randint(1, 64 - y))
        bitmap = picture.image().tobytes()
        area = x, y, picture.width, picture.height
        file.ioctl(abi.PUT_RECT, abi.rect(*area, board.memory(bitmap, at_edge=True)))
        pieces.append((x, y, str(picture).split()))

        back = board.memory(b"\xa5" * (len(bitmap) + 3))
        file.ioctl(abi.GET_RECT, abi.rect(*area, back))
        assert back.read() == bitmap + b"\xa5" * 3
    file.write("\x1b[8;15Hok")
    assert panel.glass() == draw(*pieces, (112, 56, line("ok")))


def test_load_font(board, file, panel):
    file.ioctl(abi.LOAD_FONT, abi.font(board, 16, [bytes(16), b"\xc0" * 16], [(ord("Ж"), 1)]))
    with fails("EINVAL"):
        file.ioctl(abi.LOAD_FONT, abi.font(board, 8, [bytes(8)], [(ord("Ж"), 1)]))
    file.write("\f\x1b[12mЖ\nЖ")
    file.fsync()
    assert panel.glass() == Glass(128, 64, lambda x, y: x < 2 and y < 32)


def test_bad_values_change_nothing(board, quiet):
    file = board.open(DEV)
    file.write("kept")
    before = abi.info(file)
    quiet.wire()
    pixels, glyph = board.memory(b"\xff" * 2048), [bytes(8)]
    for request, argument in [
        (abi.CLR_PAGE, 8), (abi.SET_PAGE, 8), (abi.SET_PAGE, -1), (abi.CLR_PAGE, 256),
        (abi.SET_CURSOR, abi.cursor(16, 0)), (abi.SET_CURSOR, abi.cursor(0, 8)),
        (abi.SET_CONTRAST, abi.u32(256)), (abi.SET_POWER, abi.u32(2)),
        (abi.SET_ROTATION, abi.u32(45)), (abi.SET_ROTATION, abi.u32(360)),
        *((request, argument) for request in (abi.PUT_RECT, abi.GET_RECT) for argument in (
            abi.rect(0, 0, 0, 1, pixels), abi.rect(0, 0, 1, 0, pixels),
            abi.rect(121, 0, 8, 1, pixels), abi.rect(0, 64, 1, 1, pixels),
            abi.rect(65535, 0, 2, 1, pixels), abi.rect(0, 0, 8, 8, pixels, reserved=1),
            abi.rect(0, 0, 65535, 65535, board.pointer(pixels.address, 2**32 - 1)),
            abi.rect(0, 0, 9, 8, board.pointer(pixels.address, 15)))),
        (abi.SCROLL, abi.scroll(3)), (abi.SCROLL, abi.scroll(abi.LEFT, 2, 1)),
        (abi.SCROLL, abi.scroll(abi.LEFT, 0, 8)), (abi.SCROLL, abi.scroll(abi.LEFT, reserved=1)),
        (abi.LOAD_FONT, abi.font(board, 8, glyph, [(65, 0)], reserved=1)),
        (abi.LOAD_FONT, abi.font(board, 9, glyph, [(65, 0)])),
        (abi.LOAD_FONT, struct.pack("<4IQQ", 16, 2**28, 2**29, 0, pixels.address, pixels.address)),
    ]:
        with fails("EINVAL"):
            file.ioctl(request, argument)
    for request in (0x7006, 0x70ff, abi.GET_INFO + 0x10000, 0x5401):
        with fails("ENOTTY"):
            file.ioctl(request, bytes(64))
    assert quiet.wire() == [] and abi.info(file) == before
    file.write("!")
    assert quiet.glass() == screen("kept!")


def test_bad_pointers_change_nothing(board, panel):
    file, nowhere, good = board.open(DEV), board.pointer(16, 64), board.memory(bytes(64))
    cut = board.pointer(board.memory(b"\xff" * 8, at_edge=True).address, 64)
    direct = (abi.GET_INFO, abi.GET_CURSOR, abi.SET_CURSOR, abi.SET_CONTRAST, abi.SET_POWER,
              abi.SET_ROTATION, abi.PUT_RECT, abi.GET_RECT, abi.SCROLL, abi.LOAD_FONT,
              abi.TIOCGWINSZ)
    for request, argument in [
        *((request, nowhere) for request in direct),
        *((request, abi.rect(0, 0, 8, 64, memory)) for request in (abi.PUT_RECT, abi.GET_RECT)
          for memory in (nowhere, cut, board.pointer(good.address + 2**32, 64))),
        (abi.LOAD_FONT, struct.pack("<4IQQ", 8, 1, 1, 0, 16, good.address)),
        (abi.LOAD_FONT, struct.pack("<4IQQ", 8, 1, 1, 0, good.address, 16)),
    ]:
        with fails("EFAULT"):
            file.ioctl(request, argument)
    assert panel.glass() == splash()


def test_a_read_only_file_changes_nothing(board, panel):
    file = board.open(DEV, os.O_RDONLY)
    for request in (abi.CLEAR, abi.HOME, abi.NORMAL, abi.INVERT, abi.CLR_PAGE, abi.SET_PAGE,
                    abi.SET_CURSOR, abi.SET_CONTRAST, abi.SET_POWER, abi.SET_ROTATION,
                    abi.PUT_RECT, abi.SCROLL, abi.LOAD_FONT, abi.REINIT):
        with fails("EBADF"):
            file.ioctl(request, bytes(32))
    memory = board.memory(bytes(1024))
    file.ioctl(abi.GET_RECT, abi.rect(0, 0, 128, 64, memory))
    assert memory.read() == splash().image().tobytes()
    assert abi.info(file).width == 128 and panel.glass() == splash()
