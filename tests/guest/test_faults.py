# SPDX-License-Identifier: GPL-2.0-only
"""Failed transfers, and panels that go away."""
import errno
import os
from select import POLLERR, POLLOUT

import pytest

import abi
from support import model, sim
from abi import DEV, fails, setting
from support.board import PANEL
from support.screen import screen, splash

STATUS = "\fhost {0}\nload 0.{0}\n\ntemp {0}C\n"


def cuts(messages):
    """Every place at which a write can fail: before each byte, and after the last."""
    return [(number, byte) for number, message in enumerate(messages)
            for byte in range(len(message.data) + 1)]


def only_padding_was_flagged(chip):
    """The no-ops that end a cut command are its arguments, and the model says so."""
    return all(found.kind == "argument" for found in chip.violations())


def test_init_cut_at_every_byte(board, quiet):
    file = board.open(DEV)
    file.write("every\nbyte")
    quiet.wire()
    file.ioctl(abi.REINIT)
    places, wanted = cuts(quiet.wire()), screen("every\nbyte")
    for number, (message, byte) in enumerate(places):
        with board.batch():
            quiet.power_cycle()
            quiet.bus.fail(message, byte, sim.ERRORS[number % len(sim.ERRORS)])
            file.ioctl(abi.REINIT)
        assert quiet.glass() == wanted, (message, byte)
    assert quiet.bus.counters().injected == len(places) > 1100
    assert set(quiet.history()) == {screen(""), screen("every"), wanted}
    assert only_padding_was_flagged(quiet)
    print(f"{len(places)} places")


def test_an_update_cut_at_every_byte(board, quiet):
    file = board.open(DEV)

    def update(*fault):
        with board.batch():
            file.write(STATUS.format(11))
            file.ioctl(abi.NORMAL)
            file.ioctl(abi.SET_CONTRAST, abi.u32(200))
            file.ioctl(abi.REINIT)
            file.fsync()
        quiet.wire()
        with board.batch():
            if fault:
                quiet.bus.fail(*fault)
            file.write(STATUS.format(98) + "\n\n\n\nscrolled")
            file.ioctl(abi.INVERT)
            file.ioctl(abi.SET_CONTRAST, abi.u32(9))
            file.fsync()
        assert quiet.glass() == screen("load 0.98\n\ntemp 98C\n\n\n\n\nscrolled").inverted(), fault
        assert quiet.state().contrast == 9
        return quiet.wire()

    places = cuts(update())
    for place in places:
        update(*place)
    assert quiet.bus.counters().injected == len(places) > 100
    assert only_padding_was_flagged(quiet)
    print(f"{len(places)} places")


@pytest.mark.parametrize("name, module", [
    ("ssd1306", "ssd1306-128x64"), ("ssd1305", "ssd1305-128x64"), ("ssd1309", "ssd1309-128x64"),
    ("ssd1315", "ssd1315-128x64"), ("ssd1316", "ssd1316-96x32"), ("sh1106", "sh1106-128x64"),
    ("ht16k33-8x8", "ht16k33-8x8"),
])
def test_each_chip_cut_at_every_byte(board, name, module):
    """With the scroll command, whose arguments are the most that can be left waiting.

    The chip takes the other reading of everything; the host tests try them one by one.
    """
    board.load(health_check=0)
    bus = sim.Bus(board, chips={0x3c: sim.Chip(module, readings=tuple(model.READINGS))})
    bus.new_device(name)
    chip, file = bus.chips[0x3c], board.open(DEV)
    scrolls = bool(abi.info(file).flags & abi.CAN_SCROLL)

    def update(*fault):
        file.write("\r.")
        file.ioctl(abi.SET_CONTRAST, abi.u32(200))
        chip.wire()
        with board.batch():
            if fault:
                bus.fail(*fault)
            file.write("\rF")
            file.ioctl(abi.SET_CONTRAST, abi.u32(9))
            if scrolls:
                file.ioctl(abi.SCROLL, abi.scroll(abi.LEFT, 1, 2))
        assert chip.glass() == screen("F", chip.width, chip.height), fault
        assert chip.state().get("scrolling", False) == scrolls
        return chip.wire()

    places = cuts(update())
    for place in places:
        update(*place)
    assert bus.counters().injected == len(places) > 10
    assert only_padding_was_flagged(chip)


@pytest.mark.parametrize("error", sim.ERRORS)
def test_a_passing_fault_goes_unnoticed(board, quiet, error):
    quiet.bus.fail(byte=1, error=error, count=3)
    board.write(DEV, "fine")
    assert quiet.glass() == screen("fine")
    assert [setting(board, quiet, name) for name in ("connected", "errors", "recoveries")] \
        == [1, 3, 1]
    assert not any("no panel" in line for line in board.dmesg())


@pytest.mark.parametrize("error", [errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT])
def test_unplugging(board, panel, error):
    file = board.open(DEV)
    board.sh(f"cd {panel.sysfs}; echo 10 > contrast; echo 1 > invert; echo 180 > rotation")
    file.write("before\n")
    panel.unplug(error)
    panel.bus.wire()
    with fails("EIO"):
        file.write("during\n")
    assert sum(bool(message.error) for message in panel.bus.wire()) <= 6
    assert setting(board, panel, "connected") == 0 and not abi.info(file).flags & abi.CONNECTED
    assert file.poll(POLLOUT) == POLLERR

    nonblocking = board.open(DEV, os.O_WRONLY | os.O_NONBLOCK)
    panel.bus.clear_counters()
    with board.batch(check=False):
        calls = [file.write("\rx") for _ in range(100)]
        calls += [nonblocking.write("y"), file.write("\x1b[?2026hz"), file.fsync()]
    assert {call.errno for call in calls} == {errno.EIO}
    assert panel.bus.counters().failures <= 3
    board.sleep(5)
    assert [line for line in board.dmesg() if "ssd1306" in line and "as /dev" not in line] == [
        f"ssd1306 {panel.number}-003c: no panel at 0x3c on i2c-{panel.number} (error {-error}): "
        "check its power, the SDA and SCL wires, and its address"]

    panel.bus.set_speed(100_000)
    with board.batch():
        panel.plug()
        board.sleep(2)
    assert panel.glass() == screen("before\nduring\nxyz").rotated(180).inverted()
    assert panel.state().contrast == 10 and setting(board, panel, "connected") == 1


@pytest.mark.parametrize("health_check", [0, 1])
def test_absent_at_probe(board, health_check):
    board.load(health_check=health_check)
    chip = sim.Bus(board, PANEL, {0x3c: sim.Chip(plugged=False)}).chips[0x3c]
    assert setting(board, chip, "connected") == 0
    with board.batch():
        chip.plug()
        board.sleep(2)
    assert chip.glass() == splash()


@pytest.mark.parametrize("reads", [True, False])
def test_unplugged_while_idle(board, reads):
    chip = sim.Bus(board, PANEL, reads=reads).chips[0x3c]
    chip.unplug()
    board.wait_for(lambda: not setting(board, chip, "connected"), 2)
    chip.plug()
    board.wait_for(lambda: chip.glass() == splash(), 2)


def test_a_rattling_wire_does_not_fill_the_log(board, quiet):
    for _ in range(8):
        quiet.unplug()
        with fails("EIO"):
            board.write(DEV, "x")
        quiet.plug()
        board.sleep(1)
    assert quiet.glass() == screen("x" * 8)
    assert sum("no panel" in line for line in board.dmesg()) == 3

    quiet.unplug()
    with fails("EIO"):
        board.write(DEV, "x")
    board.sleep(55)
    assert "no panel" in board.dmesg()[-1]


def test_a_write_made_while_the_panel_returns_is_shown(board, quiet):
    quiet.unplug()
    with fails("EIO"):
        board.write(DEV, "a")
    quiet.bus.hold()
    quiet.plug()
    board.wait_for(quiet.bus.held, 1)
    with fails("EIO"):
        board.write(DEV, "b")
    quiet.bus.release()
    board.wait_for(lambda: quiet.glass() == screen("ab"), 1)
