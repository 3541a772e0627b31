# SPDX-License-Identifier: GPL-2.0-only
"""Collects the tests' simulated adapters, and adds them to QEMU's device tree."""
import dataclasses
import hashlib

from .host import run

_trees = {}


@dataclasses.dataclass(frozen=True)
class Tree:
    name: str
    body: str
    root: str

    @property
    def path(self):
        return f"/{self.name}"

    def source(self):
        # The node lies dormant until sim.Bus asks for it.
        return (f'/ {{\n{self.name} {{\ncompatible = "test,i2c-sim";\n'
                "#address-cells = <1>;\n#size-cells = <0>;\n"
                f"{self.body}\n}};\n}};\n/ {{\n{self.root}\n}};\n")


def tree(body, root=""):
    """Declare an adapter's node, and top-level source beside it, for every later boot."""
    name = "i2c-sim-" + hashlib.sha256(repr((body, root)).encode()).hexdigest()[:8]
    return _trees.setdefault(name, Tree(name, body, root))


PANEL = tree('oled@3c { compatible = "solomon,ssd1306"; reg = <0x3c>; };')


def extend(dtb):
    source = run("dtc", "-q", "-I", "dtb", "-O", "dts", dtb)
    source += "".join(declared.source() for declared in _trees.values())
    run("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", dtb, input=source)
