# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi and RK3399 overlays, on the kernel's trees.

Debian packages neither a way to run the Pi's firmware nor its dtmerge tool, so
overlay_with() reads the parameters here, in the part of their syntax that the overlays use.
"""
import re
import shutil

import pytest

from support.board.host import TOP, run
from trees import PI, ROCKCHIP, Tree, compile_board

PIS = ["bcm2835-rpi-zero-w", "bcm2837-rpi-3-b", "bcm2711-rpi-4-b"]
TARGET = re.compile(r"(?P<name>[\w,-]+)(?::(?P<offset>\d+)|(?P<flag>\?))?(?:\{(?P<table>.*)\})?")
OPEN_DRAIN = 6


def fragment_wake(overlay, fragment):
    for name in overlay.nodes[f"{fragment}/__dormant__"].keys() - {"phandle"}:
        run("fdtput", "-p", "-t", "u", overlay.file, f"{fragment}/__overlay__", name,
            *overlay.cells(f"{fragment}/__dormant__", name))


def overlay_with(overlay, output, **parameters):
    """A copy of the overlay with the parameters of a dtoverlay= line applied."""
    shutil.copy(overlay, output)
    for parameter, given in parameters.items():
        targets = Tree(output).nodes["/__overrides__"][parameter]
        for phandle, target in re.findall(rb"(....)([^\0]+)\0", targets, re.S):
            tree = Tree(output)
            if phandle == bytes(4):
                fragment_wake(tree, f"/fragment@{target.decode().removeprefix('+')}")
                continue
            path = tree.by_phandle(int.from_bytes(phandle, "big"))
            name, offset, flag, table = TARGET.fullmatch(target.decode()).groups()
            value = given
            if table:
                value = dict(re.findall(r"(\w+)=('[^']*'|\w+)", table))[given].strip("'")
            if offset:
                cells = tree.cells(path, name) if name in tree.nodes[path] else [0]
                cells[int(offset) // 4] = int(value, 0)
                run("fdtput", "-t", "u", output, path, name, *cells)
            else:
                run("fdtput", "-t", "s", output, path, name, *([] if flag else [value]))
    return output


@pytest.fixture
def pi(dtbs, tmp_path):
    """Applies an overlay to a Pi 4's tree, and gives the tree, the bus and the panel."""
    def apply(name, **parameters):
        overlay = overlay_with(dtbs / f"{name}.dtbo", tmp_path / "set.dtbo", **parameters)
        tree = compile_board(PI + PIS[-1], tmp_path / "base.dtb").apply(overlay, tmp_path / "m.dtb")
        panel = tree.text("/__symbols__", "panel")
        return tree, panel.rpartition("/")[0], panel

    return apply


@pytest.mark.parametrize("name", PIS)
def test_pi(dtbs, tmp_path, name):
    base = compile_board(PI + name, tmp_path / "base.dtb")
    tree = base.apply(dtbs / "ssd1306-rpi.dtbo", tmp_path / "merged.dtb")
    bus = "/soc/i2c@7e804000"
    panel = f"{bus}/oled@3c"
    assert tree.changes(base) == {bus, panel}
    assert tree.text(bus, "status") == "okay"
    assert tree.cells(bus, "clock-frequency") == [400000]
    assert [tree.cells(node, "brcm,pins") for node in tree.pin_nodes(bus)] == [[2, 3]]
    assert tree.nodes[panel].keys() == {"compatible", "reg", "phandle"}
    assert tree.text(panel, "compatible") == "solomon,ssd1306"
    assert tree.cells(panel, "reg") == [0x3c]


@pytest.mark.parametrize("name", PIS)
def test_pi_bit_banged(dtbs, tmp_path, name):
    base = compile_board(PI + name, tmp_path / "base.dtb")
    tree = base.apply(dtbs / "ssd1306-rpi-gpio.dtbo", tmp_path / "merged.dtb")
    bus = "/i2c-ssd1306"
    gpio, = tree.cells("/soc/gpio@7e200000", "phandle")
    assert tree.changes(base) == {bus, f"{bus}/oled@3c"}
    assert tree.text(bus, "compatible") == "i2c-gpio"
    assert tree.cells(bus, "sda-gpios") == [gpio, 23, OPEN_DRAIN]
    assert tree.cells(bus, "scl-gpios") == [gpio, 24, OPEN_DRAIN]
    assert tree.text(f"{bus}/oled@3c", "compatible") == "solomon,ssd1306"
    assert tree.cells(f"{bus}/oled@3c", "reg") == [0x3c]


@pytest.mark.parametrize("overlay", ["ssd1306-rpi", "ssd1306-rpi-gpio"])
def test_pi_panel_parameters(pi, overlay):
    tree, _, panel = pi(overlay, address="0x3d", rotation="180", suffix="front", external_vcc="on")
    assert tree.cells(panel, "reg") == [0x3d]
    assert tree.cells(panel, "rotation") == [180]
    assert tree.text(panel, "label") == "front"
    assert tree.nodes[panel]["solomon,external-vcc"] == b""


@pytest.mark.parametrize("chip, compatible", [
    *((f"ssd{number}", f"solomon,ssd{number}") for number in (1305, 1306, 1309, 1315, 1316)),
    ("sh1106", "sinowealth,sh1106"),
    ("mseSSD1306", "trec,mseSSD1306"),
    ("ht16k33", "holtek,ht16k33-8x8"),
])
def test_pi_chip(pi, chip, compatible):
    tree, _, panel = pi("ssd1306-rpi", chip=chip)
    assert tree.text(panel, "compatible") == compatible


@pytest.mark.parametrize("size", ["128x64", "128x32", "96x32", "96x16", "72x40", "64x48", "64x32"])
def test_pi_size(pi, size):
    tree, _, panel = pi("ssd1306-rpi", size=size)
    assert tree.cells(panel, "solomon,width") + tree.cells(panel, "solomon,height") == \
        [int(side) for side in size.split("x")]


def test_pi_speed(pi):
    tree, bus, _ = pi("ssd1306-rpi", speed="100000")
    assert tree.cells(bus, "clock-frequency") == [100000]


def test_pi_bit_banged_parameters(pi):
    tree, bus, _ = pi("ssd1306-rpi-gpio", sda="17", scl="27", delay_us="5")
    assert tree.cells(bus, "sda-gpios")[1:] == [17, OPEN_DRAIN]
    assert tree.cells(bus, "scl-gpios")[1:] == [27, OPEN_DRAIN]
    assert tree.cells(bus, "i2c-gpio,delay-us") == [5]


def test_the_manual_lists_the_pi_parameters(dtbs):
    listed = re.findall(r"^\| `(\w+)(?:=[^`]*)?` \|", (TOP / "docs/install.md").read_text(), re.M)
    assert set(listed) == {name for overlay in dtbs.glob("ssd1306-rpi*.dtbo")
                           for name in Tree(overlay).nodes["/__overrides__"]}


@pytest.mark.parametrize("symbols", [True, False])
@pytest.mark.parametrize("name", ["rk3399-rock-pi-4b", "rk3399-nanopi-m4", "rk3399-firefly"])
def test_rk3399(dtbs, tmp_path, name, symbols):
    base = compile_board(ROCKCHIP + name, tmp_path / "base.dtb")
    bus = base.text("/__symbols__", "i2c2")
    if not symbols:
        run("fdtput", "-r", base.file, "/__symbols__")
    tree = base.apply(dtbs / "ssd1306-rk3399.dtbo", tmp_path / "merged.dtb")
    panel = f"{bus}/oled@3c"
    assert tree.changes(base) == {bus, panel}
    assert tree.text(bus, "status") == "okay"
    assert tree.cells(bus, "clock-frequency") == [400000]
    pins, = (tree.cells(node, "rockchip,pins") for node in tree.pin_nodes(bus))
    assert (pins[0:3], pins[4:7]) == ([2, 1, 2], [2, 0, 2])  # bank, pin, function
    assert tree.text(panel, "compatible") == "solomon,ssd1316"
    assert {name: tree.cells(panel, name) for name in tree.nodes[panel].keys() - {"compatible"}} \
        == {"reg": [0x3c], "solomon,width": [96], "solomon,height": [32]}
