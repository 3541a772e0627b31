# SPDX-License-Identifier: GPL-2.0-only
"""Damage that raises no error, and what watching for it costs."""
import pytest

from support import sim
from abi import DEV, setting
from support.screen import screen

TEXT = "\n".join(f"row {n * 37}" for n in range(3, 11))


def scrolled_panel(board, chip=None, name="ssd1306", **options):
    """One more panel, at 100 kHz and with a start line that is not 0. Many share one long wait."""
    node = DEV + (f"-{len(board.buses)}" if board.buses else "")
    bus = sim.Bus(board, chips={0x3c: chip or sim.Chip()}, hz=100_000, log_size=4096, **options)
    bus.new_device(name)
    rest, _, last = TEXT.rpartition("\n")
    board.write(node, "first\n" + rest)
    board.write(node, "\n" + last)
    assert bus.chips[0x3c].state().start_line == 8
    return bus.chips[0x3c]


def test_a_power_dip_is_repaired_within_2_s(board):
    chips = [scrolled_panel(board, smbus=smbus) for smbus in (None, "block")]
    for phase in range(6):
        with board.batch():
            board.sleep(0.23)
            for chip in chips:
                chip.power_cycle()
            board.sleep(2)
        assert [chip.glass() for chip in chips] == [screen(TEXT)] * 2
    for chip in chips:
        assert setting(board, chip, "recoveries") == 6 and setting(board, chip, "errors") == 0


@pytest.mark.parametrize("odd", ["byte", "error"])
def test_one_odd_status_is_no_reason_to_restart(board, panel, odd):
    panel.record()
    panel.stick(0x43, count=1) if odd == "byte" else panel.bus.fail(message=1)
    panel.bus.clear_counters()
    board.sleep(3)
    assert panel.counters().reads >= 3 and len(panel.history()) == 1
    assert setting(board, panel, "recoveries") == 0


def test_a_lit_sh1106_is_sent_nothing_that_it_minds(board):
    """The model flags that. The second has lost power, and has no status byte to tell."""
    chips = [scrolled_panel(board, sim.Chip("sh1106-128x64"), "sh1106", reads=reads)
             for reads in (True, False)]
    with board.batch():
        chips[0].inject(bytes.fromhex("00 55 c0 d3 09 a8 20"))
        chips[0].flip(3, 100)
        chips[1].power_cycle()
        board.sleep(30)
    for chip in chips:
        assert chip.glass() == screen(TEXT) and chip.violations() == []


def test_without_a_status_byte_it_takes_up_to_30_s(board):
    chips = [scrolled_panel(board, sim.Chip(stuck=stuck), reads=reads)
             for stuck, reads in ((0x00, True), (0x40, True), (None, False))]
    with board.batch():
        for chip in chips:
            chip.record()
            chip.power_cycle()
        board.sleep(30)
    for chip in chips:
        assert chip.history() == [screen(TEXT), screen(""), screen(TEXT)]
        assert setting(board, chip, "recoveries") == 0


def test_corrupted_registers_and_ram_are_repaired_within_30_s(board):
    chips = {commands: scrolled_panel(board, permit=["argument", "scroll"]) for commands in (
        "55", "a7", "a5", "c0", "a0", "d3 09", "a8 20", "da 02", "8d 10", "20 00", "81 00", "d6 01",
        "23 20", "d5 0f d9 11 db 00", "26 00 00 00 07 00 ff 2f", "26 00", "b3 07")}
    registers = ("contrast mode offset mux seg_remap com_invdir pins clock precharge vcomh pump "
                 "fade zoom scrolling pending").split()
    healthy = chips["55"].state()
    with board.batch():
        for commands, chip in chips.items():
            chip.inject(bytes.fromhex("00" + commands))
            chip.flip(3, 100)
        board.sleep(30)
    for commands, chip in chips.items():
        assert chip.glass() == screen(TEXT), commands
        state = chip.state()
        assert [name for name in registers if state[name] != healthy[name]] == [], commands


def test_a_busy_panel_is_refreshed_too(board, panel):
    file = board.open(DEV)
    file.write("x")
    panel.flip(5, 5)
    with board.batch():
        for n in range(60):
            file.write(f"\r{n}")
            board.sleep(0.5)
    assert panel.glass() == screen("59")


def test_idle_traffic_is_light_and_invisible(board):
    chips = {}
    for name, module, smbus in [
        ("ssd1306", "ssd1306-128x64", None), ("sh1106", "sh1106-128x64", "block"),
        ("ssd1305", "ssd1305-128x64", "block"), ("ht16k33-8x8", "ht16k33-8x8", None),
    ]:
        bus = sim.Bus(board, chips={0x3c: module}, smbus=smbus)
        bus.new_device(name)
        chips[name] = bus.chips[0x3c]
        chips[name].record()
    board.sleep(60)

    for name, chip in chips.items():
        wire = chip.wire()
        # From the last but one refresh to the last; each begins with no-ops, or with 21.
        first, last = [n for n, message in enumerate(wire)
                       if message.data.startswith((b"\x00\xe3\xe3", b"\x21"))][-2:]
        rate = sum(1 + len(m.data) for m in wire[first:last]) / (wire[last].time - wire[first].time)
        assert 0 < rate < 50 and len(chip.history()) == 1
        print(f"{name}: {rate:.1f} bytes a second")


def test_no_health_check_no_traffic(board, quiet):
    board.write(f"{quiet.sysfs}/idle_timeout", "1000")
    board.sleep(30)
    assert quiet.wire() == []
