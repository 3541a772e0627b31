# SPDX-License-Identifier: GPL-2.0-only
"""The same trees and the same programs under mainline's drivers and ours."""
import pytest

from support import rivals, sim
from support.board import tree
from support.model import KINDS
from support.screen import lopsided, screen

pytestmark = pytest.mark.mainline

UPRIGHT = "solomon,com-invdir; solomon,page-offset = <0>;"
# Name: the module, changes to its wiring, and the properties besides its size.
CASES = {
    "upright": ("ssd1306-128x64", {}, UPRIGHT),
    "mirrored": ("ssd1306-128x64", {}, "solomon,page-offset = <0>;"),
    "turned": ("ssd1306-128x64", {}, "solomon,segment-no-remap; solomon,page-offset = <0>;"),
    "sequential": ("ssd1306-128x32", {}, UPRIGHT + "solomon,com-seq;"),
    "wrong pins": ("ssd1306-128x32", {}, UPRIGHT),
    "column offset": ("ssd1306-64x48", {}, UPRIGHT + "solomon,col-offset = <32>;"),
    "swapped": ("ssd1306-128x32", dict(sequential=False, swap=True, com_offset=32),
                UPRIGHT + "solomon,com-lrremap; solomon,com-offset = <32>;"),
    "default page": ("ssd1306-96x16", {}, "solomon,com-invdir; solomon,com-seq;"),
    "ssd1305": ("ssd1305-128x32", {}, UPRIGHT + "solomon,col-offset = <4>;"),
    "ssd1309": ("ssd1309-128x64", {}, UPRIGHT + "solomon,prechargep2 = <7>;"),
    "sh1106": ("sh1106-128x64", {}, UPRIGHT + "solomon,col-offset = <2>;"),
}


def node(module, properties):
    chip, size = module.split("-")
    size = "solomon,width = <{}>; solomon,height = <{}>;".format(*size.split("x"))
    vendor = "sinowealth" if chip == "sh1106" else "solomon"
    return tree(rivals.mainline_node(size + properties, f"{vendor},{chip}"))


TREES = {name: node(module, properties) for name, (module, _, properties) in CASES.items()}


def results(board, client, names, permit=()):
    """The glass, and the timing registers, that a driver gives for each tree."""
    found = {}
    for name in names:
        module, wiring, _ = CASES[name]
        bus = sim.Bus(board, TREES[name], {0x3c: sim.Chip(module, **wiring)}, permit=permit)
        chip = bus.chips[0x3c]
        client(board).show(lopsided(chip.width, chip.height))
        board.sleep(1.2)
        # Above a page offset, mainline leaves the RAM as it woke up.
        top = 8 if name == "default page" else 0
        found[name] = (chip.glass().crop(0, top, chip.width, chip.height - top),
                       chip.state().clock, chip.state().precharge)
        board.release()
        assert sim.reset(board) == []
    return found


@pytest.mark.parametrize("driver, client, lacks", [
    ("ssd1307fb", rivals.Framebuffer, "sh1106"), ("ssd130x", rivals.Drm, None),
])
def test_same_glass(board, driver, client, lacks):
    names = [name for name in CASES if name != lacks]
    board.load(fbdev=1)
    ours = results(board, rivals.Framebuffer, names)
    rivals.load(board, driver)
    theirs = results(board, client, names, KINDS)
    for name in names:
        assert ours[name][0] == theirs[name][0], name
        assert ours[name][1:] == theirs[name][1:], name
    assert ours["upright"][0] == ours["ssd1309"][0] == lopsided()
    assert ours["turned"][0] == lopsided().rotated(180)
    assert ours["swapped"][0] == lopsided(128, 32) != ours["wrong pins"][0]


def test_one_framebuffer_program_for_both(board):
    descriptions = []
    for load in (lambda: board.load(fbdev=1), lambda: rivals.load(board, "ssd1307fb")):
        load()
        bus = sim.Bus(board, TREES["upright"])
        chip, program = bus.chips[0x3c], rivals.Framebuffer(board)
        descriptions.append(program.describe())
        program.show(lopsided())
        board.wait_for(lambda: chip.glass() == lopsided(), 2)
        program.file.mmap(program.size).write(program.pack(screen("mapped")))
        board.wait_for(lambda: chip.glass() == screen("mapped"), 2)
        program.blank(True)
        board.wait_for(lambda: chip.glass() == screen(""), 2)
        program.blank(False)
        board.wait_for(lambda: chip.glass() == screen("mapped"), 2)
        board.release()
        assert sim.reset(board) == []
    assert descriptions[0] == descriptions[1]
