# SPDX-License-Identifier: GPL-2.0-only
"""An emulated ARM board that runs the real module: see docs/testing.md."""
from .board import Board
from .devicetree import PANEL, tree
from .host import SetupError
from .link import GuestLost

__all__ = ["Board", "GuestLost", "PANEL", "SetupError", "tree"]
