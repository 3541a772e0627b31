# SPDX-License-Identifier: GPL-2.0-only
"""Reads what the module prints on the console once the kernel has shut its devices down."""

import re
from typing import NamedTuple

from .files import ROOT, Directory


class Shutdown(NamedTuple):
    glasses: dict   # {"2-003c": "lit" or "dark"}; a blank picture counts as lit
    late: list      # the same kind of name, for each message that came afterwards


def watch_shutdown(board, seconds=1.5):
    """Make the coming shutdown linger, so that a timer left running has time to show itself."""
    Directory(board, ROOT).command(f"linger {round(seconds * 1000)}")


def parse_shutdown(lines):
    """Take the lines that board.shutdown() returns."""
    console = "\n".join(lines)
    if "i2c-sim: shutdown: watched" not in console:
        raise ValueError(f"the console shows no watched shutdown:\n{console[-2000:]}")
    return Shutdown(dict(re.findall(r"i2c-sim: shutdown: chip (\S+) is (\w+)", console)),
                    re.findall(r"i2c-sim: shutdown: late message to (\S+)", console))
