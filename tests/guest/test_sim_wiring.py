# SPDX-License-Identifier: GPL-2.0-only
"""Proves the simulated GPIO lines, mux and shutdown report against the kernel's own drivers."""
import contextlib
import struct

from support import model
import pytest

from support import sim
from support.board import Board, tree

GPIO_V2_GET_LINE, GPIO_V2_OUTPUT = 0xc250b407, 8
LIGHT = "w6@0x3c 0 0x8d 0x14 0xa1 0xc8 0xaf"

PINS = tree("", root=sim.gpio_node("sim_pins") + sim.regulator_node("sim_cell", "sim_pins", 7))
THING = 'thing@50 { compatible = "test,thing"; reg = <0x50>; };'
BITBANG = tree(sim.bitbang_node("sim_wires", 0, 1, THING), root=sim.gpio_node("sim_wires"))


@contextlib.contextmanager
def held_low(board, line):
    """Drive a line of sim_pins low, through the GPIO character device."""
    name = board.sh("cd /sys/devices/platform/gpio-sim-sim_pins && echo gpiochip*").out.strip()
    with board.open(f"/dev/{name}") as controller:
        request = struct.pack("<I252x32sQ264xI28x", line, b"test", GPIO_V2_OUTPUT, 1)
        handle, = struct.unpack("<588xi", controller.ioctl(GPIO_V2_GET_LINE, request))
    try:
        yield
    finally:
        board.syscall("close", handle)


def transfer(board, number, messages):
    return board.sh(f"i2ctransfer -y {number} {messages}", check=False)


def test_reset_and_supply_pins(board):
    bus = sim.Bus(board, PINS, {0x3c: sim.Chip(reset=0, vdd=1, vbat=2)}, gpio="sim_pins")
    chip = bus.chips[0x3c]
    transfer(board, bus.number, LIGHT)
    noise, ram = chip.glass(), chip.ram()

    with held_low(board, 2):
        assert transfer(board, bus.number, "r1@0x3c").out == "0x03\n"
        assert chip.glass().lit() == 0
    assert chip.glass() == noise

    with held_low(board, 0):
        assert transfer(board, bus.number, "r1@0x3c").status
    assert not chip.state().on and chip.ram() == ram

    with held_low(board, 1):
        assert transfer(board, bus.number, "r1@0x3c").status
    assert chip.ram() != ram
    assert [edge[1:] for edge in chip.edges()] == [
        (pin, level) for pin in ("vbat", "reset", "vdd") for level in (0, 1)]


def test_a_regulator_that_nobody_enables_leaves_the_glass_dark(board):
    bus = sim.Bus(board, PINS, {0x3c: sim.Chip(vbat=7)}, gpio="sim_pins")
    transfer(board, bus.number, LIGHT)
    state = bus.chips[0x3c].state()
    assert (state.on, state.vbat, state.lit) == (1, 0, 0)


def test_i2c_gpio_is_decoded_from_its_edges(board):
    bus = sim.Bus(board, BITBANG, {0x3c: "sh1106-128x64"}, gpio="sim_wires", sda=0, scl=1)
    chip, host = bus.chips[0x3c], model.Chip("sh1106-128x64")
    assert board.read(f"{bus.sysfs(0x50)}/name") == b"thing\n"
    assert transfer(board, bus.number, "r1@0x3c").out == "0x48\n"
    writes = [b"\x00\xa1\xc8\xaf\xb2\x15", b"\x40\x81\x00\xff\x5a", b"\x80\x00\x40"]
    words = " ".join(f"w{len(data)}@0x3c {' '.join(map(str, data))}" for data in writes)
    assert transfer(board, bus.number, f"{words} r5").out.split()[1:] == [
        "0x81", "0x00", "0xff", "0x5a"]
    for data in writes:
        host.write(data)
    assert chip.glass() == host.glass()
    assert [message.data for message in chip.wire() if not message.read] == writes

    chip.unplug()
    assert "No such device or address" in transfer(board, bus.number, "r1@0x3c").err
    chip.plug()
    bus.remove()
    bus.start()
    assert transfer(board, bus.number, "r1@0x3c").out == "0x48\n"


def test_a_mux_keeps_its_channels_apart(board):
    board.modprobe("i2c-mux-pca954x")
    mux = sim.Mux({0: {0x3c: "ssd1306-128x64"}, 5: {0x3c: "ssd1306-128x64"}})
    bus = sim.Bus(board, chips={0x70: mux})
    bus.new_device("pca9548", 0x70)
    assert transfer(board, mux.channels[5][0x3c].number, LIGHT).status == 0
    assert mux.state().channels == 1 << 5
    assert [(chip.state().lit, len(chip.wire())) for chip in bus.displays] == [(0, 0), (1, 1)]
    assert transfer(board, mux.channel_number(1), LIGHT).status


@pytest.mark.debug_only
def test_shutdown_reports_lit_glass_and_late_messages(kernel):
    with Board(kernel) as board:
        bus = sim.Bus(board, chips={0x3c: "ssd1306-128x64", 0x3d: "ssd1306-128x64"})
        number = bus.number
        transfer(board, number, LIGHT)
        board.spawn(f"while sleep 0.2; do i2cget -y {number} 0x3d; done")
        sim.watch_shutdown(board)
        report = sim.parse_shutdown(board.shutdown())
    assert report.glasses == {f"{number}-003c": "lit", f"{number}-003d": "dark"}
    assert set(report.late) == {f"{number}-003d"}
