# SPDX-License-Identifier: GPL-2.0-only
"""The files on the I2C device, the backlight, and the idle timeout."""
import pytest

import abi
from abi import DEV, fails, setting
from support.model import Glass
from support.screen import lopsided, screen, splash


def test_buffer(board, panel):
    path = f"{panel.sysfs}/buffer"
    assert board.read(path) == splash().pages()
    file = board.open(path)
    assert file.pwrite(b"\x81\xff", 127) == 2
    assert panel.glass() == Glass.from_pages(bytes(127) + b"\x81\xff" + bytes(895))
    assert file.pread(3, 126) == b"\0\x81\xff"

    assert file.pwrite(lopsided().pages() + b"extra", 0) == 1024
    assert panel.glass() == lopsided()
    with fails("EFBIG"):
        file.pwrite(b"x", 1024)
    board.write(DEV, "\ftext")
    assert board.read(path) == screen("text").pages()


def test_a_buffer_write_waits_for_an_open_frame(board, quiet):
    path = f"{quiet.sysfs}/buffer"
    with board.batch():
        board.open(DEV).write("\f")
        write = board.write(path, lopsided().pages())
    assert quiet.wire()[-1].time < write.end and quiet.glass() == lopsided()


def test_settings(board, panel):
    board.sh(f"cd {panel.sysfs}; echo 10 > contrast; echo 1 > invert; echo 90 > rotation")
    assert panel.glass() == splash(64, 128).rotated(90).inverted()
    assert panel.state().contrast == 10
    assert board.sh(f"cd {panel.sysfs}; cat contrast invert rotation geometry idle_timeout "
                    "connected errors recoveries").out.split() == "10 1 90 64x128 0 1 0 0".split()


@pytest.mark.parametrize("name, value", [
    ("contrast", "256"), ("contrast", "-1"), ("contrast", "dim"), ("invert", "2"),
    ("rotation", "91"), ("idle_timeout", "1.5"), ("idle_timeout", "4294967296"),
    ("dim", "2"), ("dim_timeout", "-1"), ("pixel_shift", "often"),
])
def test_a_bad_setting_changes_nothing(board, panel, name, value):
    before = setting(board, panel, name)
    with fails("EINVAL"):
        board.write(f"{panel.sysfs}/{name}", value)
    assert setting(board, panel, name) == before and panel.glass() == splash()


def test_the_byte_counter_agrees_with_the_wire(board, quiet):
    board.write(DEV, "count me")
    assert setting(board, quiet, "bytes") == quiet.counters().bytes > 1024


def test_backlight(board, panel):
    light = f"/sys/class/backlight/ssd1306-{panel.number}-003c"
    board.write(f"{light}/brightness", "33")
    board.wait_for(lambda: panel.state().contrast == 33, 1)
    assert setting(board, panel, "contrast") == 33
    board.write(f"{panel.sysfs}/contrast", "200")
    assert board.sh(f"cd {light}; cat brightness actual_brightness max_brightness type").out \
        == "200\n200\n255\nraw\n"


def test_bl_power(board, panel):
    power, file = f"/sys/class/backlight/ssd1306-{panel.number}-003c/bl_power", board.open(DEV)
    board.write(power, "4")
    board.wait_for(lambda: not panel.state().on, 1)
    file.write("in the dark")
    assert not panel.state().on and not abi.info(file).flags & abi.POWER
    board.write(power, "0")
    board.wait_for(lambda: panel.glass() == screen("in the dark"), 1)
    file.ioctl(abi.SET_POWER, abi.u32(0))
    assert board.read(power) == b"4\n"


def test_the_backlight_never_waits_for_the_bus(board, quiet):
    quiet.bus.hold()
    board.sh(f"cd /sys/class/backlight/ssd1306-{quiet.number}-003c; "
             "echo 1 > brightness; echo 2 > brightness; echo 0 > bl_power", timeout=20)
    board.wait_for(quiet.bus.held, 1)
    quiet.bus.release()
    board.wait_for(lambda: quiet.state().contrast == 2, 1)


@pytest.mark.parametrize("fixture", ["panel", "quiet"])
def test_idle_timeout(board, request, fixture):
    chip = request.getfixturevalue(fixture)
    file = board.open(DEV)
    file.write("same")
    chip.wire()
    path = f"{chip.sysfs}/idle_timeout"
    with board.batch():
        start = board.write(path, "2")
        for _ in range(10):
            board.sleep(0.3)
            file.write("\rsame")
    assert chip.glass() == screen("") and abi.info(file).flags & abi.IDLE
    dark = next(message for message in chip.wire() if 0xae in message.data)
    assert 2 <= dark.time - start.start < 2.5

    file.write("!")
    assert chip.glass() == screen("same!")
    board.sleep(2.5)
    assert chip.glass() == screen("")
    board.write(path, "0")
    board.sleep(5)
    assert chip.glass() == screen("same!")
