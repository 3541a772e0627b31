# SPDX-License-Identifier: GPL-2.0-only
"""The scripts that docs/text.md pictures, run as they are printed there."""
import re

import pytest

from support.board.host import TOP
from support.ctl_samples import publish
from support.screen import draw, line, screen, splash

SCRIPTS = {name: script for script, name in re.findall(
    r"^\| `(.*)` \| .*img/example-(text-\w+)\.png", (TOP / "docs/text.md").read_text(), re.M)}
TANK = "\n┌──────────────┐\n│█████████▋    │\n└──────────────┘\nflow ▁▂▄▇█▆▃▂▃▅"


def test_splash(panel):
    assert panel.glass() == splash()
    publish(panel.glass(), "splash")


@pytest.mark.parametrize("name, part, expected", [
    ("text-lines", (0, 0, 128, 64), screen("beaglebone\n192.0.2.10\ntemp 48.5°C ✓")),
    ("text-sizes", (0, 0, 128, 64), draw(
        (0, 0, line("12:45", scale=3)), (0, 32, line("  Sun 20 Dec")),
        (0, 40, line(" next alarm at 06:30", "5x7")))),
    ("text-bars", (0, 8, 128, 31), screen(TANK)),
])
def test_script(board, panel, name, part, expected):
    board.sh(SCRIPTS[name])
    assert panel.glass().crop(*part) == expected.crop(*part)
    publish(panel.glass(), name)
