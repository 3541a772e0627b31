# SPDX-License-Identifier: GPL-2.0-only
"""Holds the chip models to their datasheets: framing, commands, addressing, scroll and power."""
import random

import pytest

from support import model
from support.model import Glass

LIGHT = "00 8d14 a1 c8 af"
CHIPS = {"1305": "ssd1305-128x64", "1306": "ssd1306-128x64", "1306B": "ssd1306-72x40",
         "1309": "ssd1309-128x64", "1315": "ssd1315-128x64", "1316": "ssd1316-128x32",
         "1106": "sh1106-128x64", "HT": "ht16k33-8x8"}


def send(chip, messages):
    """Send messages written in hex, with commas between them."""
    for message in messages.split(","):
        chip.write(bytes.fromhex(message))
    return chip


def run(name, messages, **overrides):
    return send(model.Chip(CHIPS[name], **overrides), messages)


def kinds(chip):
    return {violation.kind for violation in chip.violations()}


def test_ram_starts_as_seeded_noise_which_reset_keeps():
    chip = run("1306", "00 8109 af")
    ram = chip.ram()
    assert ram == model.Chip().ram() != model.Chip(seed=2).ram()
    assert len(set(ram)) > 240
    chip.reset()
    assert (chip.ram(), chip.state()) == (ram, model.Chip().state())
    chip.power_cycle()
    assert chip.ram() != ram


@pytest.mark.parametrize("name, ram, expected", [
    ("1306", 1024, dict(on=0, mode=2, contrast=0x7f, pump=0, mux=64, pins=0x12, clock=0x80,
                        precharge=0x22, vcomh=0x20, seg_remap=0, com_invdir=0, scroll_rows=64)),
    ("1305", 1056, dict(clock=0x70, vcomh=0x34, contrast=0x80)),
    ("1309", 1024, dict(clock=0x70, vcomh=0x34, contrast=0x7f, locked=0)),
    ("1316", 640, dict(clock=0xc1, vcomh=0x20, mux=39)),
    ("1106", 1056, dict(clock=0x50, vcomh=0x35, contrast=0x80, pump=1)),
    ("HT", 16, dict(on=0, oscillator=0, brightness=15)),
])
def test_reset_values(name, ram, expected):
    chip = model.Chip(CHIPS[name])
    assert {key: chip.state()[key] for key in expected} == expected
    assert len(chip.ram()) == ram


@pytest.mark.parametrize("messages", [
    "00 8109 b1 02 10, 40 aabb",
    "00 81, 00 09, 00 b1, 00 02, 40 aa, 00, 40, 40 bb",
    "8081 8009 80b1 8002 40 aabb",
    "80b1 8002 c0aa 8081 8009 c0bb",
], ids=["runs", "split by STOP", "pairs then a run", "pairs"])
def test_framing(messages):
    chip = run("1306", messages)
    assert (chip.state().contrast, chip.ram()[130:132], kinds(chip)) == (9, b"\xaa\xbb", set())


def test_there_is_no_way_back_from_a_run():
    chip = run("1306", "80b0 40 01 80af")
    assert (chip.ram()[:3], chip.state().on) == (b"\x01\x80\xaf", 0)


@pytest.mark.parametrize("name, opcodes", [
    ("1305", {0x26: 4, 0x29: 5, 0x2c: 0, 0x23: 0, 0x8d: 0, 0x82: 1, 0x91: 4, 0xab: 3, 0xd8: 1}),
    ("1306", {0x26: 6, 0x2a: 5, 0x2c: 0, 0x23: 1, 0xd6: 1, 0xad: 0, 0xa3: 2, 0x21: 2, 0xe3: 0}),
    ("1306B", {0x27: 6, 0x29: 5, 0x2d: 6, 0xad: 1}),
    ("1309", {0x26: 7, 0x29: 7, 0x2c: 7, 0x23: 0, 0xd6: 0, 0xad: 0, 0xfd: 1, 0xdc: 1}),
    ("1315", {0x26: 6, 0x29: 7, 0x2c: 6, 0x23: 1, 0xad: 1}),
    ("1316", {0x26: 7, 0x29: 7, 0x2c: 7, 0xd6: 1, 0x8d: 1}),
    ("1106", {0x20: 0, 0x21: 0, 0x26: 0, 0x8d: 0, 0xa3: 0, 0xd6: 0, 0xad: 1, 0xda: 1}),
])
def test_argument_counts(name, opcodes):
    assert {op: run(name, f"00 {op:02x}").state().pending for op in opcodes} == opcodes


@pytest.mark.parametrize("setup, cells", [
    ("2000 210506 220203", [(2, 5), (2, 6), (3, 5), (3, 6), (2, 5)]),
    ("2001 210506 220203", [(2, 5), (3, 5), (2, 6), (3, 6), (2, 5)]),
    ("b7 0b 17", [(7, 123), (7, 124), (7, 125), (7, 126), (7, 127)]),
    ("a1 b0 00 10", [(0, 127), (0, 126)]),
])
def test_addressing(setup, cells):
    chip = run("1306", f"00 {setup}")
    expected = bytearray(chip.ram())
    for value, (page, seg) in enumerate(cells):
        chip.data([value])
        expected[page * 128 + seg] = value
    assert (chip.ram(), kinds(chip)) == (expected, set())


@pytest.mark.parametrize("name, messages, kind", [
    ("1306", "00 db40 2200", None),
    ("1306", "01 af", "control"),
    ("1306", "00 33", "opcode"),
    ("1306", "00 ad30", "opcode"),
    ("1309", "00 8d10", "opcode"),
    ("1106", "00 8d14", None),
    ("1315", "00 18", "opcode"),
    ("1316", "00 66 b4", None),
    ("1316", "00 67", "opcode"),
    ("1316", "00 b5", "opcode"),
    ("1106", "00 2e", "opcode"),
    ("1306", "00 2003", "argument"),
    ("1306", "00 a80e", "argument"),
    ("1106", "00 a80e", None),
    ("1316", "00 a827", "argument"),
    ("1306", "00 d340", "argument"),
    ("1306", "00 d9f0", "argument"),
    ("1306", "00 da10", "argument"),
    ("1106", "00 da32", "argument"),
    ("1306", "00 db10", "argument"),
    ("1306", "00 8d15", "argument"),
    ("1316", "00 8d15 2310", None),
    ("1306", "00 2310", "argument"),
    ("1306", "00 da02 d601", "argument"),
    ("1106", "00 ad30", "argument"),
    ("1306", "00 2000 210504", "argument"),
    ("1305", "00 2000 210083", None),
    ("1306", "00 26 00 03 00 02 00 ff", "argument"),
    ("1305", "00 26 01 00 07 07", "argument"),
    ("1306", "00 2000 b0", "mode-mixture"),
    ("1306", "00 2001 10", "mode-mixture"),
    ("1306", "00 21007f", "mode-mixture"),
    ("1306", "00 b0 81, 40 00", "data-while-arguments"),
    ("1306", "40 00", "pointer-undefined"),
    ("1306", "00 b0 0f 17, 40 00", None),
    ("1306", "00 b0 0f 17, 40 0000", "pointer-undefined"),
    ("1306", "00 b0 0f 17, 40 00, 00 b1 00, 40 00", "pointer-undefined"),
    ("1306", "00 b0 00 18, 40 00", "pointer-undefined"),
    ("1106", "00 b0 03 18, 40 00", None),
    ("1106", "00 b0 03 18, 40 0000", "pointer-undefined"),
    ("1306", "00 b0 00 10 2002, 40 00", "pointer-undefined"),
    ("1306", "00 2f", "scroll"),
    ("1306", "00 b0 26 00 00 00 07 00 ff 2f 2e, 40 00", None),
    ("1306", "00 b0 26 00 00 00 07 00 ff 2f, 40 00", "scroll"),
    ("1306", "00 26 00 00 00 07 00 ff 2f 27 00 00 00 07 00 ff", "scroll"),
    ("1306", "00 a81f 29 00 00 00 03 01 2f", "scroll"),
    ("1306", "00 a81f a30020 29 00 00 00 03 01 2f", None),
    ("1306", "00 a30020 60", "scroll"),
    ("1315", "00 2c 00 00 01 07 00 7f 2c 00 00 01 07 00 7f", "scroll"),
    ("1106", "00 af ad8b", "pump"),
    ("1106", "00 af ad8a", "pump"),
    ("HT", "81", "standby"),
    ("HT", "21 81", "control"),
    ("HT", "21, d9", "opcode"),
])
def test_violations(name, messages, kind):
    assert kinds(run(name, messages)) == {kind} - {None}


def test_a_flood_of_one_kind_hides_no_other():
    chip = run("1306", "00" + "ff" * 1000 + "2f")
    found = chip.violations()
    assert [str(violation) for violation in found[-2:]] == [
        "opcode: and 992 more", "scroll: 2F with no set-up"]
    assert chip.violations() == []
    chip.permit("opcode")
    assert kinds(send(chip, "00 ff 2f")) == {"scroll"}


@pytest.mark.parametrize("name, messages, register, value", [
    ("1306", "00 20, 00 e3", "mode", 3),
    ("1306", "00 8d14 8d, 00 e3", "pump", 0),
    ("1306", "00 a8, 00 e3", "mux", 36),
    ("1306", "00 23, 00 e3", "fade", 0x23),
    ("1306", "00 d6, 00 e3", "zoom", 1),
    ("1106", "00 21007f", "start_line", 63),
    ("1106", "00 8d14", "column", 0x40),
    ("1315", "00 29 00 00 00 07 01 2f", "pending", 1),
    ("1309", "00 fd16 8109", "contrast", 0x7f),
    ("1309", "00 fd16 fd12 8109", "contrast", 9),
])
def test_bytes_taken_for_something_else(name, messages, register, value):
    assert run(name, messages).state()[register] == value


@pytest.mark.parametrize("name, overrides, commands, lit, flagged", [
    ("1306", {}, "8d14 af", True, set()),
    ("1306", {}, "8d14 af ae", False, set()),
    ("1306", {}, "af", False, set()),
    ("1306", dict(external_vcc=True), "af", True, set()),
    ("1306", dict(external_vcc=True), "8d14 af", True, {"pump"}),
    ("1306", dict(iref_resistor=False), "8d14 af", False, set()),
    ("1306", dict(iref_resistor=False), "8d14 ad30 af", True, set()),
    ("1306B", {}, "8d14 af", False, set()),
    ("1306", {}, "8d14 af 2320", False, set()),
    ("1309", {}, "af", True, set()),
    ("1106", {}, "af", True, set()),
    ("1106", {}, "ad8a af", False, set()),
])
def test_power(name, overrides, commands, lit, flagged):
    chip = run(name, f"00 {commands}", **overrides)
    assert (bool(chip.glass().lit()), kinds(chip)) == (lit, flagged)


def test_status_byte_and_ram_reads():
    assert [run("1306", messages).read(1)[0] & 0x40 for messages in ("00", "00 af")] == [0x40, 0]
    assert run("1106", "00 af").read(1) == b"\x08"
    assert run("1106", "00 b0, 40 aabb, 8000 40").read(3)[1:] == b"\xaa\xbb"
    chip = run("1106", "00 b0 05 e0, 40 aa")
    chip.read(3)
    assert (chip.state().column, send(chip, "00 ee").state().column) == (6, 5)


@pytest.mark.parametrize("name, setup, frames, moved", [
    ("1306", "26 00 01 00 02 00 ff", 5, 1),
    ("1306", "27 00 01 06 02 00 ff", 25, -1),
    ("1315", "26 00 01 06 02 00 ff", 5, 1),
    ("1309", "27 00 01 07 02 00 00 7f", 1, -1),
    ("1316", "26 00 01 00 02 00 00 7f", 6, 1),
    ("1305", "26 03 01 06 02", 2, 3),
])
def test_scrolling_rotates_ram(name, setup, frames, moved):
    chip = run(name, f"00 af {setup} 2f")
    ram, width = chip.ram(), 132 if name == "1305" else 128
    pages = [ram[start:start + width] for start in range(0, len(ram), width)]
    pages[1:3] = [page[-moved:] + page[:-moved] for page in pages[1:3]]
    chip.run_frames(frames - 1)
    assert chip.ram() == ram
    chip.run_frames(1)
    assert chip.ram() == b"".join(pages)
    send(chip, "00 2e").run_frames(300)
    assert (chip.ram(), kinds(chip)) == (b"".join(pages), set())


@pytest.mark.parametrize("order, moved", [("seg", -1), ("column", 1)])
def test_either_reading_of_right_under_a1(order, moved):
    chip = run("1306", f"{LIGHT} 26 00 00 07 07 00 ff 2f", scroll_order=order)
    before = chip.glass()
    chip.run_frames(2)
    assert chip.glass() == Glass(128, 64, lambda x, y: before[(x - moved) % 128, y])


def test_a_shift_keeps_to_its_columns():
    ram = run("1315", "00").ram()
    assert run("1315", "00 2c 00 00 01 00 02 04").ram() == ram[:2] + ram[4:5] + ram[2:4] + ram[5:]


def test_a_vertical_scroll_spares_the_fixed_rows():
    chip = run("1315", f"{LIGHT} a30838 29 00 00 07 07 03 00 7f 2f")
    before = chip.glass()
    chip.run_frames(2)
    assert chip.glass() == Glass(128, 64, lambda x, y: before[x, y if y < 8 else 8 + (y - 5) % 56])


@pytest.mark.parametrize("name, top_row", [
    ("ht16k33-8x8", ".##....."),
    ("ht16k33-8x8-plain", "##......"),
    ("ht16k33-8x8-mirrored", "......##"),
])
def test_ht16k33_wirings(name, top_row):
    chip = send(model.Chip(name), "21, 00 03ff" + "00" * 12 + "ff00, e0, 81")
    assert chip.glass() == Glass.from_art([top_row, *[""] * 6, "########"])
    assert (chip.state().brightness, kinds(chip)) == (0, set())
    for darkening, cure in ("80", "81"), ("83", "81"), ("20", "21"):
        assert send(chip, darkening).glass().lit() == 0 < send(chip, cure).glass().lit()


def test_ht16k33_pointer_wraps_for_writes_and_reads():
    chip = run("HT", "21, 0f aabb, 0f")
    assert (chip.read(2), chip.ram()[0]) == (b"\xaa\xbb", 0xbb)


@pytest.mark.parametrize("name", CHIPS)
def test_garbage_leaves_a_chip_that_can_be_reset(name):
    """The library traps on an index out of bounds, so this would end the process."""
    chip, rng = model.Chip(CHIPS[name]), random.Random(1)
    for _ in range(1500):
        chip.write([rng.choice([0, 0, 0x40, 0x80]), *rng.randbytes(rng.randrange(20))])
        chip.read(2)
        chip.run_frames(3)
        chip.glass()
    chip.reset()
    assert chip.violations() and chip.state() == model.Chip(CHIPS[name]).state()
