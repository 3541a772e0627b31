# SPDX-License-Identifier: GPL-2.0-only
"""Builds and loads the two mainline drivers from Debian's kernel source."""
import re

from support.board import debian
from support.board.host import cached

SERIES = "6.12"
SOURCES = {
    "ssd1307fb": ["drivers/video/fbdev/ssd1307fb.c"],
    "ssd130x": [f"drivers/gpu/drm/solomon/ssd130x{end}" for end in (".c", "-i2c.c", ".h")],
}


def _directory(name):
    def fill(directory):
        source = debian.kernel_source()
        for path in SOURCES[name]:
            # Debian's kernel has no fb_info.bl_dev, so let devres keep ssd1307fb's backlight.
            text = re.sub(r".*info->bl_dev.*\n", "", (source / path).read_text())
            text = text.replace("= backlight_device_register(",
                                "= devm_backlight_device_register(dev, ")
            (directory / (source / path).name).write_text(text)
        objects = " ".join(f"{path.stem}.o" for path in sorted(directory.glob("*.c"), reverse=True))
        (directory / "Kbuild").write_text(f"obj-m := {objects}\n")

    return cached(f"mainline-{name}", fill)


def load(board, name):
    """Put "ssd1307fb" or "ssd130x" in the place of our driver."""
    modules = board.build(_directory(name))
    board.unload()
    needed = {dependency for contents in modules.values()
              for dependency in re.search(rb"depends=([^\0]*)", contents)[1].decode().split(",")}
    if "drm_kms_helper" in needed:
        board.modprobe("drm_kms_helper", fbdev_emulation=0)
    for dependency in sorted(needed - {"", name}):
        board.modprobe(dependency)
    board.insmod(modules)


def mainline_node(properties, chip="solomon,ssd1306"):
    """A node that we and both mainline drivers bind, where they know the chip."""
    return f"""oled@3c {{ compatible = "{chip}", "{chip}fb-i2c"; reg = <0x3c>; {properties} }};"""
