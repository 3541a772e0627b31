# SPDX-License-Identifier: GPL-2.0-only
"""Puts each workload through each driver, and counts what crosses the bus."""
from typing import NamedTuple

from support import rivals, sim
from support.board import tree
from support.model import KINDS

NODE = tree(rivals.mainline_node("solomon,width = <128>; solomon,height = <64>;"
                                 "solomon,page-offset = <0>; solomon,com-invdir;"))
DRIVERS = ["ssd1306.ko", "ssd1307fb", "ssd130x", "luma.oled"]


class Cost(NamedTuple):
    """Of the mean update; `longest` is of any. Bytes include address bytes."""
    bytes: float
    messages: float
    longest: int

    def rate(self, hz):
        """Updates a second: 9 clocks a byte, and one each for START and STOP."""
        return hz / (9 * self.bytes + 2 * self.messages)


def _start(board, driver):
    """Return the chip, and a function that gives the driver an update."""
    if driver == "ssd1306.ko":
        board.load(health_check=0)
        chip = sim.Bus(board, NODE).chips[0x3c]
        return chip, lambda update: (
            board.write("/dev/ssd1306", update.text) if update.text else
            board.write(f"{chip.sysfs}/buffer", update.picture.pages()))

    if driver == "luma.oled":
        bus = sim.Bus(board, permit=KINDS)
        client = rivals.Luma(board, bus)
    else:
        rivals.load(board, driver)
        bus = sim.Bus(board, NODE, permit=KINDS)
        client = rivals.Drm(board) if driver == "ssd130x" else rivals.Framebuffer(board)
    return bus.chips[0x3c], lambda update: client.show(update.picture)


def measure(board, driver, updates):
    chip, send = _start(board, driver)
    for number, update in enumerate(updates):
        send(update)
        # Mainline's drivers may finish in a worker, within a second.
        for wait in (0.02, 1.1):
            board.sleep(wait)
            if chip.glass() == update.picture:
                break
        else:
            raise AssertionError("\n".join([f"{driver} did not show update {number}",
                                            *chip.glass().explain(update.picture)]))
        if not number:
            chip.bus.clear_counters()
    counters, count = chip.bus.counters(), len(updates) - 1
    board.reset()
    return Cost(counters.bytes / count, counters.messages / count, counters.longest + 1)
