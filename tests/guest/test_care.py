# SPDX-License-Identifier: GPL-2.0-only
"""Dimming and moving the picture, against wear."""
import pytest

import abi
from abi import DEV, setting
from support import sim
from support.screen import lopsided, screen

PATH = [(0, 0), (1, 0), (1, 1), (0, 1)]


def levels(chip):
    state = chip.state()
    return state.contrast, state.precharge, state.vcomh


def moved(glass, right, down):
    return glass.crop(-right, -down, glass.width, glass.height)


@pytest.mark.parametrize("module", ["ssd1306-128x64", "sh1106-128x64"])
def test_dim(board, module):
    bus = sim.Bus(board, chips={0x3c: module})
    bus.new_device(module)
    chip, file = bus.chips[0x3c], board.open(DEV)
    file.write("night")
    bright = levels(chip)
    chip.record()
    board.write(f"{chip.sysfs}/dim", "1")
    assert levels(chip) == (bright[0], 0x11, 0) and abi.info(file).flags & abi.DIMMED
    assert chip.history() == [screen("night")]

    file.ioctl(abi.SET_CONTRAST, abi.u32(3))
    chip.power_cycle()
    board.wait_for(lambda: chip.glass() == screen("night"), 2)
    assert levels(chip) == (3, 0x11, 0)
    board.write(f"{chip.sysfs}/dim", "0")
    assert levels(chip) == (3, *bright[1:]) and not abi.info(file).flags & abi.DIMMED


def test_a_matrix_dims_too(board):
    bus = sim.Bus(board, chips={0x3c: "ht16k33-8x8"})
    bus.new_device("ht16k33-8x8")
    board.write(f"{bus.sysfs(0x3c)}/dim", "1")
    assert bus.chips[0x3c].state().brightness == 3


def test_dim_then_dark_then_bright_again(board, quiet):
    file = board.open(DEV)
    file.write("same")
    bright = levels(quiet)
    quiet.wire()
    path = quiet.sysfs
    with board.batch():
        board.write(f"{path}/idle_timeout", "5")
        start = board.write(f"{path}/dim_timeout", "2")
        for _ in range(10):
            board.sleep(0.3)
            file.write("\rsame")
    dimming, = quiet.wire()
    assert 2 <= dimming.time - start.start < 2.5 and levels(quiet) == (bright[0], 0x11, 0)
    assert abi.info(file).flags & abi.DIMMED and setting(board, quiet, "dim") == 0

    file.write("!")
    assert levels(quiet) == bright and not abi.info(file).flags & abi.DIMMED
    board.sleep(5.5)
    assert not quiet.state().on
    file.write("!")
    assert levels(quiet) == bright and quiet.glass() == screen("same!!")


@pytest.mark.parametrize("module, rotation", [("ssd1306-128x64", 0), ("ssd1306-72x40", 90)])
def test_the_picture_goes_round_its_path(board, module, rotation):
    board.load(health_check=0)
    bus = sim.Bus(board, chips={0x3c: module})
    bus.new_device(module)
    chip = bus.chips[0x3c]
    picture = lopsided(chip.width, chip.height)
    canvas = picture.rotated(-rotation).pages()
    board.write(f"{chip.sysfs}/rotation", str(rotation))
    board.write(f"{chip.sysfs}/buffer", canvas)
    with board.batch():
        board.write(f"{chip.sysfs}/pixel_shift", "1")
        board.sleep(0.5)
        seen = []
        for _ in range(len(PATH) + 2):
            seen.append((chip._dir.read("glass"), board.read(f"{chip.sysfs}/buffer")))
            board.sleep(1)
    assert [glass.value for glass, _ in seen] == \
        [moved(picture, *step).pages() for step in PATH + PATH[:2]]
    assert {buffer.value for _, buffer in seen} == {canvas}
    board.write(f"{chip.sysfs}/pixel_shift", "0")
    assert chip.glass() == picture


def test_a_move_is_no_change(board, quiet):
    board.write(DEV, "still")
    path = quiet.sysfs
    with board.batch():
        board.write(f"{path}/idle_timeout", "4")
        board.write(f"{path}/pixel_shift", "1")
        board.sleep(2.5)
        glass, text = quiet._dir.read("glass"), board.read(DEV)
        board.sleep(2)
    assert glass.value == moved(screen("still"), 1, 1).pages() and text.value == b"still\n"
    assert not quiet.state().on
    quiet.wire()
    board.sleep(3)
    assert quiet.wire() == []


def test_a_hardware_scroll_is_not_moved(board, quiet):
    board.write(DEV, "sign")
    board.open(DEV).ioctl(abi.SCROLL, abi.scroll(abi.LEFT))
    quiet.wire()
    board.write(f"{quiet.sysfs}/pixel_shift", "1")
    board.sleep(3)
    assert quiet.wire() == [] and quiet.state().scrolling
