# SPDX-License-Identifier: GPL-2.0-only
"""What the suites stand on: the board, its simulated buses, the chip model and the rivals."""
