# SPDX-License-Identifier: GPL-2.0-only
"""The BeagleBone overlays and board files, on the kernel's trees and on Debian's packaged ones."""
import re

import pytest

from support.board import debian, kernels
from support.board.host import TOP, SetupError, need, run
from trees import BONE, Tree, compile_board

BOARDS = ["boneblack", "boneblack-wireless"]
# From the AM335x manual: a pad's register holds the mode, 0x10 for pull-up and 0x20 for input.
PADS = {1: {0x95c: 0x32, 0x958: 0x32}, 2: {0x97c: 0x33, 0x978: 0x33}}
HEADER_PINS = {1: ("P9_17", "P9_18"), 2: ("P9_19", "P9_20")}

# What an image of BeagleBoard's differs in: two cells to a pad, and cape-universal's helpers.
CAPE_UNIVERSAL = """
&am33xx_pinmux { #pinctrl-cells = <1>; };
&i2c1 { status = "okay"; pinctrl-names = "default"; pinctrl-0 = <>; clock-frequency = <100000>; };
&ocp { %s };
""" % "".join(f'P9_{pin}_pinmux {{ compatible = "bone-pinmux-helper"; status = "okay"; }};'
              for pin in range(17, 22))

each_board = pytest.mark.parametrize("name", BOARDS)
each_bus = pytest.mark.parametrize("bus", PADS)


def pads_of(tree, device):
    """{pad: setting}, read as the kernel's pinctrl-single reads it."""
    pads = {}
    for node in tree.pin_nodes(device):
        cells = tree.cells(node, "pinctrl-single,pins")
        width = tree.cells(node.rpartition("/")[0], "#pinctrl-cells")[0] + 1
        for row in range(len(cells) // width):
            offset, setting, mode = (cells[row * width:(row + 1) * width] + [0])[:3]
            pads[0x800 + offset] = setting | mode
    return pads


def check_panel(tree, bus):
    path = tree.text("/aliases", f"i2c{bus}")
    assert tree.text(path, "status") == "okay"
    assert tree.cells(path, "clock-frequency") == [400000]
    assert pads_of(tree, path) == PADS[bus]
    panel = f"{path}/oled@3c"
    assert tree.text(panel, "compatible") == "solomon,ssd1306-chr"
    assert tree.numbers(panel) == {"reg": [0x3c], "solomon,width": [128], "solomon,height": [64]}
    return path


def check_overlay(base, overlay, bus, tmp_path):
    tree = base.apply(overlay, tmp_path / "merged.dtb")
    path = check_panel(tree, bus)
    helpers = {f"/ocp/{pin}_pinmux" for pin in HEADER_PINS[bus]}
    assert tree.changes(base) == {path, f"{path}/oled@3c", *tree.pin_nodes(path), *helpers}
    assert {tree.text(helper, "status") for helper in helpers} == {"disabled"}
    return tree


def debian_tree(series, name):
    return Tree(next(kernels.get(series).root.glob(f"usr/lib/linux-image-*/am335x-{name}.dtb")))


@each_board
@each_bus
def test_overlay(dtbs, tmp_path, name, bus):
    base = compile_board(BONE + name, tmp_path / "base.dtb")
    check_overlay(base, dtbs / f"ssd1306-bone-i2c{bus}.dtbo", bus, tmp_path)


@each_bus
def test_overlay_takes_the_pins_from_cape_universal(dtbs, tmp_path, bus):
    base = compile_board(BONE + "boneblack", tmp_path / "base.dtb", CAPE_UNIVERSAL)
    check_overlay(base, dtbs / f"ssd1306-bone-i2c{bus}.dtbo", bus, tmp_path)


@each_board
@each_bus
@pytest.mark.parametrize("series", kernels.SERIES)
def test_path_overlay_on_debians_tree(dtbs, tmp_path, series, name, bus):
    check_overlay(debian_tree(series, name), dtbs / f"ssd1306-bone-i2c{bus}-path.dtbo", bus,
                  tmp_path)


def test_path_overlay_needs_no_symbols(dtbs):
    assert "/__fixups__" not in Tree(dtbs / "ssd1306-bone-i2c1-path.dtbo").nodes


def test_a_panel_on_each_bus(dtbs, tmp_path):
    tree = compile_board(BONE + "boneblack", tmp_path / "base.dtb")
    for bus in PADS:
        tree = tree.apply(dtbs / f"ssd1306-bone-i2c{bus}.dtbo", tmp_path / f"{bus}.dtb")
    for bus in PADS:
        check_panel(tree, bus)


@each_board
@each_bus
def test_whole_tree(dtbs, tmp_path, name, bus):
    tree = Tree(dtbs / f"am335x-{name}-ssd1306-i2c{bus}.dtb")
    path = check_panel(tree, bus)
    base = compile_board(BONE + name, tmp_path / "base.dtb")
    assert tree.nodes["/"] == base.nodes["/"]
    assert tree.nodes.keys() >= base.nodes.keys()
    rivals = [device for device, node in tree.nodes.items()
              if device != path and node.get("pinctrl-0") and node.get("status") != b"disabled\0"
              and pads_of(tree, device).keys() & PADS[bus].keys()]
    assert rivals == []


def test_whole_trees_need_a_source_tree(tmp_path):
    with pytest.raises(SetupError, match="must be a whole kernel source tree"):
        run("make", "-C", TOP, "dtbs", f"KSRC={tmp_path}")


def test_the_manuals_kernel_options_hold(tmp_path):
    """Kconfig silently drops an option whose dependencies are not met."""
    need("gcc", "libc6-dev", "bison", "flex")
    source = debian.kernel_source()
    options = re.findall(r"-e (\w+)", (TOP / "docs/beaglebone.md").read_text())
    assert {"ROOT_NFS", "USB_ETH"} <= set(options)
    make = ("make", "-s", "-j2", "-C", source, f"O={tmp_path}", *kernels.get("6.12").make_variables)
    run(*make, "omap2plus_defconfig")
    run(source / "scripts/config", "--file", tmp_path / ".config",
        *(word for option in options for word in ("-e", option)))
    run(*make, "olddefconfig")
    built_in = re.findall(r"^CONFIG_(\w+)=y", (tmp_path / ".config").read_text(), re.M)
    assert set(options) - set(built_in) == set()


@pytest.mark.parametrize("extra", ["", CAPE_UNIVERSAL], ids=["mainline", "cape-universal"])
def test_spi_overlay(dtbs, tmp_path, extra):
    tree = compile_board(BONE + "boneblack", tmp_path / "base.dtb", extra).apply(
        dtbs / "ssd1306-bone-spi0.dtbo", tmp_path / "merged.dtb")
    bus, (bank,) = tree.text("/__symbols__", "spi0"), tree.cells(
        tree.text("/__symbols__", "gpio1"), "phandle")
    panel = f"{bus}/oled@0"
    assert tree.text(bus, "status") == "okay"
    assert pads_of(tree, bus) == {0x950: 0x30, 0x958: 0x30, 0x95c: 0x30}
    assert pads_of(tree, panel) == {0x840: 0x37, 0x844: 0x37}
    assert tree.cells(panel, "dc-gpios") + tree.cells(panel, "reset-gpios") == \
        [bank, 16, 0, bank, 17, 1]
    assert tree.text("/ocp/P9_17_pinmux", "status") == "disabled"
