# SPDX-License-Identifier: GPL-2.0-only
"""The SH1107's model, against its datasheet and against a driver that is not ours."""
import subprocess
import sys

import pytest

from support import model
from support.board import debian
from support.board.host import need
from support.screen import lopsided

# Prints the I2C messages with which luma.oled shows the picture on standard input.
LUMA = """
import sys
from PIL import Image
from luma.core.interface.serial import i2c
from luma.oled.device import sh1107

class Bus:
    def write_i2c_block_data(self, address, control, data):
        print(bytes([control, *data]).hex())

panel = sh1107(i2c(Bus()), int(sys.argv[1]), 128, int(sys.argv[2]))
panel.persist = True
panel.display(Image.frombytes("1", panel.size, sys.stdin.buffer.read()))
"""


def send(messages, module="sh1107-128x128"):
    chip = model.Chip(module)
    for message in messages.split(","):
        chip.write(bytes.fromhex(message))
    return chip


@pytest.mark.parametrize("mode, places", [
    ("20", [(15, 0x25), (15, 0x26)]), ("21", [(15, 0x25), (0, 0x25)])])
def test_addressing(mode, places):
    chip = send(f"00 {mode} bf 05 12, 40 aa55")
    assert [chip.ram()[page * 128 + column] for page, column in places] == [0xaa, 0x55]
    assert chip.violations() == []


@pytest.mark.parametrize("commands, turn", [
    ("a1", lambda glass: glass.flipped()), ("c8", lambda glass: glass.mirrored()),
    ("dc10", lambda glass: model.Glass(128, 128, lambda x, y: glass[(x + 16) % 128, y])),
    ("a83f", lambda glass: glass.crop(0, 0, 64, 128).crop(0, 0, 128, 128))])
def test_columns_are_com_lines(commands, turn):
    assert send(f"00 af {commands}").glass() == turn(send("00 af").glass())


@pytest.mark.parametrize("opcode", ["18", "32", "40", "7f", "da", "2e"])
def test_what_it_lacks(opcode):
    assert [found.kind for found in send(f"00 {opcode}").violations()] == ["opcode"]


def test_its_status_ends_in_07():
    assert send("00").read() == b"\x47"


@pytest.fixture(scope="module")
def luma():
    """Debian's stable releases have a luma.oled from before it knew this chip."""
    need("python3-pil", "python3-smbus2", "python3-cbor2")
    try:
        return debian.data("python3-luma.oled", "python3-luma.core", suite="unstable")
    except debian.Unavailable as error:
        pytest.skip(f"Debian's unstable suite is out of order: {error}")


@pytest.mark.parametrize("module, columns, turns", [
    ("sh1107-128x128", 128, 0), ("sh1107-80x128", 80, 0), ("sh1107-128x64", 64, 1)])
def test_luma_oled(luma, module, columns, turns):
    chip = model.Chip(module)
    picture = lopsided(chip.width, chip.height)
    messages = subprocess.run(
        [sys.executable, "-c", LUMA, str(columns), str(turns)], input=picture.image().tobytes(),
        env={"PYTHONPATH": f"{luma}/usr/lib/python3/dist-packages"}, stdout=subprocess.PIPE,
        check=True).stdout.split()
    for message in messages:
        chip.write(bytes.fromhex(message.decode()))
    assert chip.glass() == picture
    assert [(kind, text[-2:]) for kind, text in chip.violations()] == [("opcode", "DA")]
