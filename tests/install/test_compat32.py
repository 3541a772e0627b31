# SPDX-License-Identifier: GPL-2.0-only
"""32-bit programs on a 64-bit kernel: the armhf user space on Debian's arm64 kernels."""
import struct

import pytest

from support import sim
from support.board import PANEL, Board, kernels
from guest import abi
from support.screen import draw, screen

ARROW = bytes([0x10, 0x38, 0x7c, 0xfe, 0x30, 0x30, 0x30, 0x31])


def arrow_at(x, y):
    return draw((x, y, [f"{line:08b}".replace("1", "#") for line in ARROW]))


@pytest.fixture(scope="module", params=kernels.SERIES)
def booted(request):
    with Board(kernels.get(request.param, "arm64")) as board:
        assert board.sh("uname -m").out == "aarch64\n"
        assert board.read("/proc/self/exe")[:5] == b"\x7fELF\x01"  # the caller is 32-bit
        yield board


@pytest.fixture
def board(booted):
    yield booted
    booted.reset()


@pytest.fixture
def chip(board):
    return sim.Bus(board, tree=PANEL).chips[0x3c]


@pytest.fixture
def device(board, chip):
    return board.open("/dev/ssd1306")


def test_structures_out(device):
    info = abi.info(device)
    assert (info.chip, info.width, info.height) == ("ssd1306", 128, 64)
    assert struct.unpack_from("<2H", device.ioctl(abi.TIOCGWINSZ, bytes(8))) == (8, 16)


def test_a_structure_and_a_value_in(device, chip):
    device.write("one\ntwo")
    device.ioctl(abi.CLR_PAGE, 1)
    device.ioctl(abi.SET_CURSOR, abi.cursor(3, 2))
    device.write("three")
    assert chip.glass() == screen("one\n\n   three")


def test_pixels_by_pointer(board, device, chip):
    pixels, back = board.memory(ARROW), board.memory(bytes(8))
    assert pixels.address >> 31, "the address should be one that sign extension would spoil"
    device.ioctl(abi.PUT_RECT, abi.rect(117, 13, 8, 8, pixels))
    assert chip.glass() == arrow_at(117, 13)
    device.ioctl(abi.GET_RECT, abi.rect(117, 13, 8, 8, back))
    assert back.read() == ARROW


def test_a_font_by_two_pointers(board, device, chip):
    device.ioctl(abi.LOAD_FONT, abi.font(board, 8, [bytes(8), ARROW], [(ord("A"), 1)]))
    device.write("\x1b[12m\x1b[2;2HA")
    assert chip.glass() == arrow_at(8, 8)


def test_a_bad_pointer_changes_nothing(board, device, chip):
    device.write("kept")
    with abi.fails("EFAULT"):
        device.ioctl(abi.PUT_RECT, abi.rect(0, 0, 8, 8, board.pointer(16, 8)))
    assert chip.glass() == screen("kept")


def test_a_compiled_program(board, chip):
    """Here the compiler lays out the structure, from the header."""
    bits = b"".join(bytes([line]) + bytes(15) for line in ARROW.ljust(64, b"\0"))
    board.sh("ssd1306ctl image -", stdin=b"P4 128 64\n" + bits)
    assert chip.glass() == arrow_at(0, 0).inverted()  # in PBM, 1 is black
