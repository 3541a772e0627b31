# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board as a command: python3 -m board, with tests/ on PYTHONPATH."""
import sys

from support.board import command

sys.exit(command.main())
