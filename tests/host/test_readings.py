# SPDX-License-Identifier: GPL-2.0-only
"""Each reading of the datasheets does what it says, and the driver is right under all of them."""
import random

import pytest

from support import model
from support.model import Glass
from support.rig import NO_LIMIT, Rig
from support.screen import screen

CHIPS = ["ssd1305-128x64", "ssd1306-128x64", "ssd1306-64x48", "ssd1309-128x64", "ssd1312-128x32",
         "ssd1315-128x64", "ssd1316-96x32", "sh1106-128x64", "sh1107-128x64", "ch1115-128x64",
         "ht16k33-8x8"]
SSD1306, SH1106, CH1115 = "ssd1306-128x64", "sh1106-128x64", "ch1115-128x64"
BY_THE_WINDOW = "00 2000 21205f 2002, "

# A module, and messages after which the reading shows in the RAM, the glass or a read.
TELLING = {
    "start-register": (SSD1306, "00 b0 0f 10, 40 0102, 00 05, 40 aa"),
    "page-reloads": (SSD1306, "00 b0 00 10, 40 0102, 00 b1, 40 aa"),
    "wrap-to-start": (SSD1306, "00 b0 0e 17, 40 010203"),
    "wrap-at-window": (SSD1306, BY_THE_WINDOW + "00 b0 0f 15, 40 0102"),
    "drop-past-end": (SH1106, "00 b0 03 18, 40 0102"),
    "window-ignored": (SSD1306, "00 b0 21205f, 40 aa"),
    "address-ignored": (SSD1306, "00 2000 b3, 40 aa"),
    "mode-moves-pointer": (SSD1306, "00 b3 05 2002, 40 aa"),
    "reset-to-last-page": (SSD1306, "40 aa"),
    "data-is-argument": (SSD1306, "00 b0 81, 40 aa"),
    "data-ends-command": (SSD1306, "00 b0 81, 40 aa, 00 a7"),
    "remap-at-once": (SH1106, "00 a1"),
    "area-wraps-start": (SSD1306, "00 8d14 af a30020 68"),
    "no-ram-is-ff": (SSD1306, "40"),
    "dummy-per-address": (SH1106, "00 b0 00 10, 40"),
    "ch1115-gives-ram": (CH1115, "00 b0 00 10, 40"),
    "standby-listens": ("ht16k33-8x8", "00 aa"),
    "seven-bit-column": (SSD1306, "00 b0 02 18, 40 aa"),
}


@pytest.fixture(scope="module")
def rig_process():
    with Rig(model=model.Chorus) as process:
        yield process


def send(chip, messages):
    for message in messages.split(",") if isinstance(messages, str) else messages:
        chip.write(bytes.fromhex(message) if isinstance(message, str) else message)
    return chip


@pytest.mark.parametrize("reading", model.READINGS)
def test_a_reading_makes_a_difference(reading):
    module, messages = TELLING[reading]

    def outcome(*readings):
        chip = send(model.Chip(module, readings=readings), messages)
        return chip.ram(), chip.glass(), chip.state().get("inverse"), chip.read(2), chip.read(2)

    assert outcome(reading) != outcome()


def test_a_chorus_objects_to_a_lone_nibble():
    chorus = send(model.Chorus(), "00 8d14 af b0 0f 10, 40 ffff, 00 05, 40 55")
    with pytest.raises(AssertionError, match="start-register"):
        chorus.glass()


def test_a3_spoils_a_ch1115_and_a2_mends_it():
    chip = send(model.Chip(CH1115), "00 af")
    before = chip.glass()
    assert send(chip, "00 a3 00 40").glass() != before == send(chip, "00 a2").glass()


@pytest.mark.parametrize("commands, kinds", [
    ("8180", {"flicker"}), ("d922", {"flicker"}), ("db35", {"flicker"}), ("a4", {"flicker"}),
    ("a6", {"flicker"}), ("ad8b", {"pump"}), ("8101 d911 db00 a7 af a1 c8 40", set())])
def test_what_a_lit_sh1106_minds(commands, kinds):
    chip = send(model.Chip(SH1106), f"00 {commands.replace('af', '')} 8180 d922 db35 a6 af")
    assert chip.violations() == []
    assert {found.kind for found in send(chip, f"00 {commands}").violations()} == kinds


def test_text_updates_land_in_the_right_place(rig):
    rng, rows = random.Random(1), [" " * 16] * 8
    for _ in range(300):
        row, column = rng.randrange(8), rng.randrange(11)
        word = "".join(rng.choices("0123456789 .", k=6))
        rows[row] = rows[row][:column] + word + rows[row][column + 6:]
        rig.write(f"\x1b[{row + 1};{column + 1}H{word}")
        glass = rig.glass()
    assert glass == screen("\n".join(rows))


@pytest.mark.parametrize("module", [name for name in CHIPS if name.startswith("ssd")])
def test_a_window_left_by_another_program(rig, module):
    send(rig.panel(module).chip, "00 2000 21205f 220203")
    rig.write("0123456789abcdef" * 8)
    assert rig.glass() == rig.look().canvas


def places(messages):
    """Where a write can fail; among a page's pixels, only near the ends."""
    return [(number, byte) for number, message in enumerate(messages)
            for byte in range(len(message) + 1)
            if byte < 8 or byte >= len(message) - 1 or message[0] == 0]


@pytest.mark.parametrize("step", ["init", "update", "refresh"])
@pytest.mark.parametrize("module", CHIPS)
def test_a_cut_anywhere_is_repaired(rig, module, step):
    chip = rig.panel(module).chip
    chip.permit("argument")  # the no-ops that end a cut command

    def prepare():
        rig.set(200)
        rig.write("\fF1")
        rig.forget()
        if step == "init":
            chip.power_cycle()
        else:
            send(chip, rig.plan())
        if step == "refresh":
            rig.doubt()
        rig.set(9, night=True, scroll=int(step == "update"))
        rig.write("\rE\x1b[2;6H2")

    prepare()
    whole = rig.plan()
    wanted = send(chip, whole).glass()
    assert wanted == rig.look().canvas.inverted()
    # The pages after the second go as that does.
    for place in [place for place in places(whole) if not 6 < place[0] < len(whole) - 3]:
        prepare()
        send(chip, rig.plan(cut=place) + rig.plan())
        assert chip.glass() == wanted, place
    assert chip.violations() == []


@pytest.mark.parametrize("limit", [16, 33, NO_LIMIT])
@pytest.mark.parametrize("module", [SSD1306, "ssd1309-128x64", SH1106, "sh1107-128x64"])
def test_any_message_may_be_cut_and_repeated(rig, module, limit):
    """As the I2C core does after EAGAIN, with no word to the driver."""
    rng, chip = random.Random(limit), rig.panel(module, limit=limit, repeats=True).chip
    chip.permit("argument", "flicker")
    pages = bytearray(1024)
    for turn in range(40):
        for start in rng.sample(range(1024), rng.choice([1, 30])):
            pages[start:start + 9] = rng.randbytes(len(pages[start:start + 9]))
        if turn % 5 == 0:
            pages = pages[128:] + pages[:128]
        rig.put(pages)
        rig.set(turn, scroll=int(turn % 7 == 3))
        if turn % 10 == 9:
            (rig.doubt if turn % 20 == 9 else rig.forget)()
        for message in rig.plan():
            assert len(message) <= limit
            send(chip, [message[:rng.randrange(len(message) + 1)], message])
        assert chip.glass() == Glass.from_pages(pages) and chip.state().contrast == turn
    assert chip.violations() == []
