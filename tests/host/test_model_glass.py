# SPDX-License-Identifier: GPL-2.0-only
"""Checks what reaches each glass, with right and wrong settings and with luma.oled driving."""
import random

import pytest

from support import model
from support.board.host import need
from support.model import Glass

# The set-up that drivers in the field use; the column offset upright, and turned by 180 degrees.
SETUPS = {
    "ssd1306-128x64": ("8d14 a83f da12", 0, 0),
    "ssd1306-128x32": ("8d14 a81f da02", 0, 0),
    "ssd1306-96x16": ("8d14 a80f da02", 0, 32),
    "ssd1306-96x32": ("8d14 a81f da12", 16, 16),
    "ssd1306-72x40": ("8d14 a827 da12 ad30", 28, 28),
    "ssd1306-64x48": ("8d14 a82f da12", 32, 32),
    "ssd1306-64x32": ("8d14 a81f da12", 32, 32),
    "ssd1305-128x64": ("a83f da12", 0, 4),
    "ssd1305-128x32": ("a81f da12", 4, 0),
    "ssd1309-128x64": ("a83f da12", 0, 0),
    "ssd1312-128x64": ("8d14 a83f da12", 0, 0),
    "ssd1312-128x32": ("8d14 a83f da12 d330", 0, 0),
    "ssd1315-128x64": ("8d14 a83f da12", 0, 0),
    "ssd1316-128x32": ("8d15 a81f da12", 0, 0),
    "ssd1316-96x32": ("8d15 a81f da12", 0, 32),
    "sh1106-128x64": ("a83f da12", 2, 2),
    "sh1106-128x32": ("a81f da12 d310", 2, 2),
    "sh1106-72x40": ("a827 da12 d30c", 30, 30),
    "sh1106-64x32": ("a81f da12", 32, 36),
    "ch1115-128x64": ("a83f da12 a2", 0, 0),
}


def noise(width, height):
    return Glass.from_pages(random.Random(1).randbytes(width * height // 8), width)


def paint(chip, commands, picture, column=0):
    chip.command(*bytes.fromhex(commands), 0xaf)
    for page in range(picture.height // 8):
        chip.command(0xb0 + page, column & 15, 0x10 + (column >> 4))
        chip.data(picture.pages()[page * picture.width:][:picture.width])
    assert chip.violations() == []
    return chip.glass()


def rows(picture, height, source):
    """The glass whose row y shows row source(y) of the picture, or nothing if that is None."""
    return Glass(picture.width, height,
                 lambda x, y: source(y) is not None and picture[x, source(y)])


def test_every_oled_module_has_a_set_up_here():
    assert set(SETUPS) == {name for name in model.MODULES
                           if not name.startswith(("ht16k33", "sh1107"))}


@pytest.mark.parametrize("name", SETUPS)
def test_upright_and_turned(name):
    setup, upright, turned = SETUPS[name]
    chip = model.Chip(name)
    picture = noise(chip.width, chip.height)
    scans = ("c0", "c8") if name.startswith(("ssd1312", "ssd1316")) else ("c8", "c0")
    assert paint(chip, f"{setup} a1 {scans[0]}", picture, upright) == picture
    offset = (chip.height - chip.state().mux - chip.state().offset) % 64
    assert paint(chip, f"a0 {scans[1]} d3{offset:02x}", picture, turned) == picture.rotated(180)


@pytest.mark.parametrize("name, commands, source", [
    ("ssd1306-128x64", "c0", lambda y: 63 - y),
    ("ssd1306-128x64", "48", lambda y: (y + 8) % 64),
    ("ssd1306-128x64", "d308", lambda y: (y + 8) % 64),
    ("ssd1306-128x64", "c0 d308", lambda y: (63 - y + 8) % 64),
    ("ssd1306-128x64", "a82f", lambda y: y - 16 if y >= 16 else None),
    ("ssd1306-128x64", "da32", lambda y: y ^ 1),
    ("ssd1306-128x64", "d601", lambda y: y // 2),
    # Stretched, with every second line dark.
    ("ssd1306-128x64", "a81f da02", lambda y: y // 2 if y % 2 else None),
    # Every second row of RAM is lost.
    ("ssd1306-128x32", "a83f da12", lambda y: 2 * y + 1),
    # Half of the rows, on half of the glass.
    ("ssd1306-128x32", "a81f da12", lambda y: 2 * (y - 16) + 1 if y >= 16 else None),
    # The start line wraps at 64, not at the mux.
    ("ssd1306-128x32", "a81f da02 70", lambda y: (y + 48) % 64),
    # u8g2's way to the same glass.
    ("ssd1305-128x32", "a83f d320", lambda y: y),
])
def test_rows(name, commands, source):
    chip, picture = model.Chip(name), noise(128, 64)
    pump, column = ("", 4) if "1305" in name else ("8d14", 0)
    glass = paint(chip, f"{pump} a1 c8 {commands}", picture, column)
    assert glass == rows(picture, chip.height, source)


def test_the_remap_acts_on_writes_and_the_rest_at_once():
    chip, picture = model.Chip(), noise(128, 64)
    paint(chip, "8d14 a1 c8", picture)
    for command, expected in [(0xa0, picture), (0xa7, picture.inverted()),
                              (0xa5, Glass(128, 64).inverted()), (0xa4, picture.inverted())]:
        chip.command(command)
        assert chip.glass() == expected
    assert paint(chip, "a6", picture) == picture.mirrored()


def test_the_ssd1316_wraps_at_39_rows_and_its_da_moves_columns():
    chip, picture = model.Chip("ssd1316-128x32"), noise(128, 40)
    assert paint(chip, "8d15 a81f a1 50", picture) == rows(picture, 32, lambda y: (y + 16) % 39)
    assert paint(chip, "40 da32", picture) == Glass(128, 32, lambda x, y: picture[x ^ 1, y])
    assert paint(chip, "da02", picture) == Glass(
        128, 32, lambda x, y: picture[x // 2 + 64 * (x % 2), y])


@pytest.mark.parametrize("overrides, commands", [
    (dict(swap=True), "a1 c8 da32"),
    (dict(sequential=True), "a1 c8 da02"),
    (dict(com_offset=8), "a1 c8 d308"),
    (dict(com_offset=8, com_invdir=False), "a1 c0 d308"),
    (dict(seg_remap=False), "a0 c8"),
])
def test_an_odd_wiring_needs_its_own_setting(overrides, commands):
    picture = noise(128, 64)
    assert paint(model.Chip(**overrides), "8d14 a1 c8", picture) != picture
    assert paint(model.Chip(**overrides), f"8d14 {commands}", picture) == picture


@pytest.mark.parametrize("name, overrides, complaint", [
    ("ssd1306", {}, "no module is named"),
    ("ssd1306-128x64", dict(col_offset=1), "are off the ssd1306"),
    ("ssd1306-128x64", dict(chip="ssd1327"), "no chip that fits"),
    ("ssd1316-96x32", dict(height=48), "no chip that fits"),
])
def test_an_impossible_module_is_refused(name, overrides, complaint):
    with pytest.raises(ValueError, match=complaint):
        model.Chip(name, **overrides)


class SMBus:
    """What luma.core needs of smbus2."""

    def __init__(self, chip):
        self.chip = chip

    def write_i2c_block_data(self, address, control, data):
        self.chip.write([control, *data])


@pytest.mark.parametrize("name, shift, unlisted", [
    ("ssd1306-128x64", 0, []),
    ("ssd1306-128x32", 0, []),
    ("ssd1306-64x48", 0, []),
    ("ssd1306-64x32", 0, []),
    # luma.oled 3.10 centres every narrow glass, where other drivers start this one at column 0.
    ("ssd1306-96x16", 16, []),
    # It sends SSD1306 commands to these chips, which do not list them.
    # On an SH1106, 8D is customary.
    ("ssd1309-128x64", 0, ["8D"]),
    ("sh1106-128x64", 0, ["20"]),
    ("sh1106-128x32", 0, ["20"]),
])
def test_luma_oled(name, shift, unlisted):
    need("python3-luma.oled")
    from luma.core.interface.serial import i2c
    from luma.oled import device

    chip = model.Chip(name)
    picture = noise(chip.width, chip.height)
    panel = getattr(device, chip.wiring.chip)(i2c(SMBus(chip)), chip.width, chip.height)
    panel.display(picture.image())
    visible = chip.width - shift
    assert chip.glass().crop(shift, 0, visible, chip.height) == picture.crop(
        0, 0, visible, chip.height)
    assert [(kind, text[-2:]) for kind, text in chip.violations()] == [
        ("opcode", opcode) for opcode in unlisted]


def test_a_glass_converts_both_ways(tmp_path):
    need("python3-pil")
    from PIL import Image

    glass = Glass.from_art("##. ..#")
    assert (str(glass), glass.pages(), glass.lit()) == ("##.\n..#", b"\x01\x01\x02", 3)
    assert Glass.from_pages(b"\xfd\x01\x02", 3, 2) == glass != Glass.from_art("##. ..#", 3, 3)
    glass.save(tmp_path / "glass.png", scale=2)
    assert Glass.from_image(Image.open(tmp_path / "glass.png")) == Glass.from_art(
        "####.. ####.. ....## ....##")
    with pytest.raises(ValueError):
        Glass.from_art("#o")


def test_a_glass_turns_clockwise_and_explains_a_difference():
    glass = Glass.from_art("##. ..#")
    assert str(glass.rotated(90)).split() == [".#", ".#", "#."]
    assert glass.rotated(180) == glass.mirrored().flipped() == glass.rotated(-180)
    lines = glass.explain(Glass.from_art("##. .##"))
    assert "1 pixels differ, the first at (1, 1)" in lines[0]
    assert "│▀▀▄│" in lines and "│▀█▄│" in lines
