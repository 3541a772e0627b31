# SPDX-License-Identifier: GPL-2.0-only
"""ssd1306ctl doctor --scan: what it finds, and which buses and addresses it leaves alone."""
import pytest

from support import sim
from support.board import tree

MUX = tree('mux@70 { compatible = "nxp,pca9548"; reg = <0x70>; };')
SHY_TREES = {
    "pmic": tree('tps@24 { compatible = "ti,tps65217"; reg = <0x24>; regulators { }; };'),
    "regulator": tree('cpu@40 { compatible = "silergy,syr827"; reg = <0x40>; '
                      'regulator-name = "cpu"; };'),
    "encoder": tree('encoder@70 { compatible = "nxp,tda998x"; reg = <0x70>; };'),
    "ddc": tree("phandle = <0x7ddc>;", root="hdmi-port { ddc = <0x7ddc>; };"),
    "behind a mux": tree('pmic@24 { compatible = "test,any"; reg = <0x24>; };'
                         'mux@70 { compatible = "nxp,pca9548"; reg = <0x70>; };'),
}


def scan(board):
    return board.sh("ssd1306ctl doctor --scan").out.splitlines()


def found(board):
    return [line for line in scan(board) if "silent" not in line]


def test_each_state_and_nothing_but_two_addresses_on_the_wire(board):
    assert scan(board) == []
    board.load(health_check=0)
    first = sim.Bus(board)
    second = sim.Bus(board, chips={0x3c: "ssd1306-128x64", 0x3d: "sh1106-128x64"})
    second.new_device("ssd1306", 0x3c)
    board.write("/dev/ssd1306", "settled")
    second.wire()
    assert scan(board) == [f"{first.number} 0x3c answers -", f"{first.number} 0x3d silent -",
                           f"{second.number} 0x3c bound ssd1306", f"{second.number} 0x3d answers -"]
    assert [(sent.address, sent.data) for sent in first.wire() + second.wire()] == [
        (0x3c, b""), (0x3d, b""), (0x3d, b"")]


@pytest.mark.parametrize("options", [{"smbus": "byte"}, {"reads": False}, {"bridge": "cp2112"}])
def test_lesser_adapters(board, options):
    bus = sim.Bus(board, chips={0x3d: "ssd1306-128x64"}, **options)
    assert found(board) == [f"{bus.number} 0x3d answers -"]


def test_buses_of_video_outputs_and_power_chips_are_left_alone(board):
    board.modprobe("i2c-mux-pca954x")
    buses = [sim.Bus(board, name=name) for name in
             ("DesignWare HDMI", "DPDDC-A", "AUX B/DDI B/PHY B", "SMBus I801 adapter at efa0")]
    buses += [sim.Bus(board, node, {0x3c: "ssd1306-128x64", 0x70: sim.Mux({})})
              for node in SHY_TREES.values()]
    for bus in buses:
        bus.wire()
    assert scan(board) == []
    assert [bus.wire() for bus in buses] == [[]] * len(buses)
    buses[0].new_device("ssd1306", 0x3c)
    assert scan(board) == [f"{buses[0].number} 0x3c bound ssd1306"]


def test_a_mux_shows_each_panel_once(board):
    board.modprobe("i2c-mux-pca954x")
    bus = sim.Bus(board, MUX, {0x3d: "ssd1306-128x64",
                               0x70: sim.Mux({7: {0x3c: "ssd1306-128x64"}})})
    channel = bus.chips[0x70].channel_number(7)
    for _ in range(2):  # the second finds the last channel still selected
        assert found(board) == [f"{bus.number} 0x3d answers -", f"{channel} 0x3c answers -"]


def test_a_bus_that_cannot_be_opened_is_an_error(board):
    bus = sim.Bus(board)
    done = board.sh("su nobody -c '/usr/bin/ssd1306ctl doctor --scan'", check=False)
    assert (done.status, done.out) == (1, "")
    assert f"{bus.device}: Permission denied" in done.err and "sudo" in done.err
