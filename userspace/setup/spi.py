# SPDX-License-Identifier: GPL-2.0-only
"""The panels on SPI. That bus cannot be searched, so only a device tree can declare one."""
from __future__ import annotations

from pathlib import Path

from .i2c import DRIVER

SPI = Path("/sys/bus/spi")


def devices() -> list[Path]:
    """Of those that the driver has."""
    return sorted(Path("/dev", path.name)
                  for path in SPI.glob(f"drivers/{DRIVER}/spi*/misc/ssd1306*"))
