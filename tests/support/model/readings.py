# SPDX-License-Identifier: GPL-2.0-only
"""A chip that takes every reading of the datasheets at once."""

from .host import Chip
from .wiring import READINGS

# None, each alone, and all together.
EVERY_READING = [(), *((name,) for name in READINGS), tuple(READINGS)]


class Chorus(Chip):
    """A chip for every reading, all sent the same. They must show the same glass."""

    def __init__(self, module="ssd1306-128x64", **overrides):
        super().__init__(module, **overrides)
        self._others = [Chip(module, readings=readings, **overrides)
                        for readings in EVERY_READING[1:]]

    def write(self, message):
        super().write(message)
        for other in self._others:
            other.write(message)

    def power_cycle(self):
        super().power_cycle()
        for other in self._others:
            other.power_cycle()

    def glass(self):
        glass = super().glass()
        for other in self._others:
            if other.glass() != glass:
                raise AssertionError("\n".join([f"the glass differs under {other.wiring.readings}",
                                                *glass.explain(other.glass())]))
        return glass

    def violations(self):
        found = super().violations()
        for other in self._others:
            found += [violation for violation in other.violations()
                      if violation not in found and violation.kind not in self._permitted]
        return found
