# SPDX-License-Identifier: GPL-2.0-only
"""Unbinding, suspend and shutdown, with the reset line and the supply."""
import errno
import os
from select import POLLERR, POLLHUP, POLLOUT

import pytest

import abi
from support import sim
from abi import DEV, fails
from support.board import PANEL, Board, tree
from support.screen import screen, splash

WIRED = tree("""oled@3c { compatible = "solomon,ssd1306"; reg = <0x3c>;
                          reset-gpios = <&life_pins 0 1>; vbat-supply = <&life_cell>; };""",
             root=sim.gpio_node("life_pins") + sim.regulator_node("life_cell", "life_pins", 1))
VCC = tree('oled@3c { compatible = "solomon,ssd1306"; reg = <0x3c>; vcc-supply = <&vcc_cell>; };',
           root=sim.gpio_node("vcc_pins") + sim.regulator_node("vcc_cell", "vcc_pins", 0))
FLAKY = tree('oled@3c { compatible = "solomon,ssd1306"; reg = <0x3c>; vbat-supply = <&flaky>; };',
             root=sim.supply_node("flaky"))


@pytest.fixture
def wired(board):
    return sim.Bus(board, WIRED, {0x3c: sim.Chip(reset=0, vbat=1)}, gpio="life_pins").chips[0x3c]


@pytest.mark.parametrize("how", ["unbind", "remove the adapter"])
def test_going_away_under_open_files(board, quiet, how):
    writer, syncer, idle = (board.open(DEV) for _ in range(3))
    buffer = board.open(f"{quiet.sysfs}/buffer")
    unbind = f"echo {quiet.number}-003c > /sys/bus/i2c/drivers/ssd1306/unbind"
    quiet.bus.hold()
    blocked = []
    for call in (lambda: writer.write("blocked"), syncer.fsync, lambda: buffer.write("x")):
        with board.batch(background=True, check=False) as batch:
            blocked.append((batch, call()))
        board.sleep(0.05)
    idle.write("\x1b[?2026hin a frame")
    assert quiet.bus.held() and all(batch.running() for batch, _ in blocked)

    job = board.spawn(unbind) if how == "unbind" else quiet.bus.remove(wait=False)
    for batch, call in blocked:
        batch.wait()
        assert call.errno == errno.ENODEV
    quiet.bus.release()
    job.wait(check=True)
    assert not quiet.state().on

    for call in (lambda: idle.write("x"), idle.read, idle.fsync, lambda: idle.ioctl(abi.CLEAR),
                 lambda: abi.info(idle)):
        with fails("ENODEV"):
            call()
    assert idle.poll(POLLOUT) == POLLERR | POLLHUP
    quiet.wire()
    board.sleep(3)
    idle.close()
    assert quiet.wire() == []


def test_an_old_file_does_not_reach_the_next_panel(board, panel):
    old = board.open(DEV)
    panel.bus.remove()
    panel.bus.start()
    with fails("ENODEV"):
        old.write("old")
    board.write(DEV, "new")
    assert panel.glass() == screen("new")


def test_a_blocked_writer_can_be_killed(board, quiet):
    quiet.bus.hold()
    job = board.spawn(f"echo stuck > {DEV}")
    board.wait_for(quiet.bus.held, 2)
    job.kill()
    assert job.wait().status < 0 and quiet.bus.held()


def test_supply_and_reset_are_sequenced(board, wired):
    assert wired.glass() == splash()
    edges, first = wired.edges(), wired.wire()[0]
    powered = next(edge for edge in edges if (edge.pin, edge.level) == ("vbat", 1))
    low, high = [edge for edge in edges if edge.pin == "reset"][-2:]
    assert (low.level, high.level) == (0, 1) and high.time - low.time >= 0.01
    assert powered.time + 0.02 <= low.time and high.time + 0.12 <= first.time

    wired.bus.fail()
    board.write(DEV, "again")
    assert [(edge.pin, edge.level) for edge in wired.edges()] == [("reset", 0), ("reset", 1)]
    assert wired.glass() == screen("again")

    board.unload()
    off = next(edge for edge in wired.edges() if edge.pin == "vbat")
    assert off.level == 0 and off.time >= wired.wire()[-1].time + 0.1


def test_vcc_supply(board):
    chip = sim.Bus(board, VCC, {0x3c: sim.Chip(vdd=0)}, gpio="vcc_pins").chips[0x3c]
    assert chip.glass() == splash()
    board.unload()
    assert not chip.state().vdd


def test_a_supply_that_fails_at_probe_is_tried_again(board):
    sim.fail_supply(board, 6)
    chip = sim.Bus(board, FLAKY).chips[0x3c]
    with fails("EIO"):
        board.write(DEV, "kept")
    assert chip.wire() == [] and any("cannot enable vbat-supply" in line for line in board.dmesg())
    board.wait_for(lambda: chip.glass() == screen("kept"), 3)


def test_suspend_darkens_and_resume_repaints(kernel):
    """The third panel's supply fails at resume, for longer than the quick retries last."""
    with Board(kernel) as board:
        chips = [sim.Bus(board, PANEL).chips[0x3c],
                 sim.Bus(board, WIRED, {0x3c: sim.Chip(reset=0, vbat=1)},
                         gpio="life_pins").chips[0x3c],
                 sim.Bus(board, FLAKY).chips[0x3c]]
        for chip, node in zip(chips, (DEV, DEV + "-1", DEV + "-2")):
            board.write(node, "asleep")
            chip.record()
            chip.wire()
        chips[1].edges()
        sim.fail_supply(board, 6)
        board.write("/sys/power/pm_test", "devices")
        board.write("/sys/power/state", "freeze")
        board.sleep(2)

        for chip in chips:
            assert chip.history() == [screen("asleep"), screen(""), screen("asleep")]
            times = [message.time for message in chip.wire()]
            assert max(later - sooner for sooner, later in zip(times, times[1:])) >= 5
        assert [edge.level for edge in chips[1].edges() if edge.pin == "vbat"] == [0, 1]


@pytest.mark.parametrize("how, fbdev", [("poweroff", 1), ("halt", 0)])
def test_dark_and_silent_after_shutdown(kernel, how, fbdev):
    """With a writer at work, a frame open, and the kernel's console on the panel."""
    with Board(kernel, cmdline="console=tty0 fbcon=nodefer" if fbdev else "") as board:
        board.load(fbdev=fbdev)
        chip = sim.Bus(board, PANEL).chips[0x3c]
        name = f"{chip.number}-003c"
        board.spawn(f"while sleep 0.01; do echo busy > {DEV}; done")
        board.sleep(0.3)
        board.open(DEV, os.O_WRONLY).write("\x1b[?2026hlast")
        assert chip.glass().lit()
        sim.watch_shutdown(board)
        assert sim.parse_shutdown(board.shutdown(how)) == ({name: "dark"}, [])
