# SPDX-License-Identifier: GPL-2.0-only
"""make demo: a shell beside the live panel, a scripted tour, or the user's own script."""
import shutil
import sys

import model
import sim

from . import console, picture
from .board import Board
from .devicetree import PANEL
from .host import BUILD, SetupError, say
from .rootfs import EXAMPLES

DEFAULT_PANEL = "ssd1306-128x64"
# The driver's I2C id for each of the model's modules. The mirrored matrix has none.
I2C_IDS = {name: name.removesuffix("-128x64") for name in model.MODULES
           if name != "ht16k33-8x8-mirrored"}
SCRIPT_TIMEOUT = 3600

TOUR = (
    "echo 'Hello, world' > /dev/ssd1306",
)


def _attach(board, name):
    bus = sim.Bus(board, PANEL if name == DEFAULT_PANEL else None, {0x3c: name}, permit=model.KINDS)
    if name != DEFAULT_PANEL:
        bus.new_device(I2C_IDS[name])
    return bus.chips[0x3c]


def _print(glass):
    columns = shutil.get_terminal_size((sys.maxsize, 0)).columns
    print("\n".join(picture.lines(glass, columns, sys.maxsize)), flush=True)


def _tour(board, chip):
    print("The splash, once the module is loaded:")
    _print(chip.glass())
    for command in TOUR:
        print(f"\nboard# {command}")
        board.sh(command)
        _print(chip.glass())


def _run_script(board, chip, script):
    board.write("/tmp/script", script)
    outcome = board.sh("chmod +x /tmp/script && /tmp/script", check=False, timeout=SCRIPT_TIMEOUT)
    print(outcome.out, end="", flush=True)
    print(outcome.err, end="", file=sys.stderr)
    _print(chip.glass())
    return outcome.status if outcome.status >= 0 else 128 - outcome.status


def main(kernel, panel, packages, script, png):
    script = script and script.read_bytes()
    live = script is None and sys.stdin.isatty() and sys.stdout.isatty()
    if not (png or live):
        BUILD.mkdir(exist_ok=True)
        png = BUILD / "demo.png"
    if png and not png.parent.is_dir():
        raise SetupError(f"cannot write {png}: there is no such directory")
    sys.stdout.reconfigure(encoding="utf-8")

    status = 0
    say(f"building the module and the tools, then booting Linux {kernel} in QEMU")
    with Board(kernel, icount=not live) as board:
        board.install(*packages)
        chip = _attach(board, panel)
        if live:
            console.run(board, chip)
        elif script is None:
            _tour(board, chip)
        else:
            status = _run_script(board, chip, script)
        if png:
            picture.save(chip.glass(), png)
            say(f"saved the panel as {png}")
    return status
