# SPDX-License-Identifier: GPL-2.0-only
"""The main job: binding, the splash, echo, and going dark."""
import os

import pytest

from support import sim
from abi import DEV, fails
from support.board import PANEL, tree
from support.screen import screen, splash

OLD_NAME = tree('oled@3c { compatible = "trec,mseSSD1306"; reg = <0x3c>; };')


def test_probe_shows_the_splash_and_never_noise(board):
    chip = sim.Bus(board, PANEL, history=True).chips[0x3c]
    assert chip.history() == [screen(""), splash()]
    wanted = dict(clock=0x80, mux=64, offset=0, start_line=0, pump_setting=0x14, seg_remap=1,
                  com_invdir=1, pins=0x12, contrast=0xcf, precharge=0xf1, vcomh=0x40, all_on=0,
                  inverse=0, scrolling=0, mode=2, on=1)
    assert {name: chip.state()[name] for name in wanted} == wanted
    assert all(message.count == 1 for message in chip.wire()
               if not message.read and len(message.data) > 1)


def test_opening_and_reading_leave_the_splash(board, panel):
    assert board.read(DEV) == b""
    board.write(DEV, "")
    assert panel.glass() == splash()


def test_no_splash(board):
    board.load(splash=0)
    chip = sim.Bus(board, PANEL).chips[0x3c]
    assert chip.glass() == screen("") and chip.state().lit


def test_echo(board, panel):
    board.sh(f"echo Hello, world > {DEV}")
    assert panel.glass() == screen("Hello, world")
    board.sh(f"echo 100%s %n wraps round here >> {DEV}")
    assert panel.glass() == screen("Hello, world\n100%s %n wraps r\nound here")
    board.sh(f"seq 20 > {DEV}")
    assert panel.glass() == screen("\n".join(map(str, range(13, 21))))


@pytest.mark.parametrize("how", ["old compatible", "new_device"])
def test_other_ways_to_bind(board, how):
    bus = sim.Bus(board, OLD_NAME if how == "old compatible" else None)
    if how == "new_device":
        bus.new_device("ssd1306")
    board.write(DEV, "bound")
    assert bus.chips[0x3c].glass() == screen("bound")


def test_dark_after_rmmod(board, panel):
    board.sh("rmmod ssd1306")
    assert panel.glass() == screen("")
    assert (panel.state().on, panel.state().pump) == (0, 0)
    with fails("ENOENT"):
        board.open(DEV)


def test_rmmod_is_refused_while_open(board, panel):
    with board.open(DEV, os.O_RDONLY), fails("EWOULDBLOCK"):
        board.rmmod("ssd1306")
    assert panel.glass() == splash()


def test_the_node_is_private(board, panel):
    assert board.sh(f"stat -c '%a %U' {DEV} {panel.sysfs}/buffer").out == "600 root\n" * 2


@pytest.mark.parametrize("last", ["26 00 00 00 07 00 ff 2f 81", "26"])
def test_init_assumes_nothing(board, last):
    """Another driver has changed every mode, and stopped in the middle of a command.

    All but the scroll area, whose command would rewire a CH1115.
    """
    bus = sim.Bus(board, PANEL, start=False, permit=["argument"])
    chip = bus.chips[0x3c]
    chip.inject(bytes.fromhex("00 20 01 21 09 14 22 02 03 55 a5 a7 d3 07 d6 01 23 30 af" + last))
    bus.start()
    board.sh(f"for n in $(seq 14); do echo line $n$n$n; done > {DEV}")
    assert chip.glass() == screen("\n".join(f"line {n}{n}{n}" for n in range(7, 15)))


def test_a_bad_max_write_is_refused(board):
    with fails("EINVAL"):
        board.load(max_write=1)
    assert any("max_write must be" in line for line in board.dmesg())
