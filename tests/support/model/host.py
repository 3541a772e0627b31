# SPDX-License-Identifier: GPL-2.0-only
"""Runs the C model in this process, building it when its source has changed."""

import ctypes
import fcntl
import functools
import hashlib
import subprocess
from pathlib import Path

from .glass import Glass
from .report import PERMITTED, check_kinds, parse_values, parse_violations
from .wiring import wiring

SOURCE = Path(__file__).resolve().parent
BUILD = SOURCE.parents[2] / "build" / "model"
REPORT_SIZE = 12288  # CHIP_REPORT_SIZE


class _Wiring(ctypes.Structure):
    _fields_ = [("flags", ctypes.c_uint32), ("width", ctypes.c_uint8), ("height", ctypes.c_uint8),
                ("column_pad", ctypes.c_uint8 * 132), ("row_pad", ctypes.c_uint8 * 128)]


@functools.cache
def _library():
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(SOURCE.glob("*.[ch]"))))
    target = BUILD / f"model-{digest.hexdigest()[:16]}.so"
    BUILD.mkdir(parents=True, exist_ok=True)
    with open(BUILD / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not target.exists():
            partial = target.with_suffix(".tmp")
            subprocess.run(["gcc", "-O2", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC",
                            "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error",
                            "-o", partial, *sorted(SOURCE.glob("*.c"))], check=True)
            partial.rename(target)
    library = ctypes.CDLL(str(target))
    library.chip_init.restype = ctypes.c_bool
    library.chip_read.restype = ctypes.c_uint8
    return library


class Chip:
    """One module, just powered up; seed picks the noise in its RAM."""

    def __init__(self, module="ssd1306-128x64", seed=1, **overrides):
        self.wiring = wired = wiring(module, **overrides)
        self.width, self.height = wired.width, wired.height
        self._permitted = set(PERMITTED)
        self._lib = _library()
        self._chip = ctypes.create_string_buffer(self._lib.chip_size())
        pads = _Wiring(wired.flags(), wired.width, wired.height,
                       tuple(wired.column_pads()), tuple(wired.row_pads()))
        if not self._lib.chip_init(self._chip, wired.chip.encode(), ctypes.byref(pads), seed):
            raise ValueError(f"the model has no chip that fits {wired}")

    def write(self, message):
        """Send one I2C write message: all that follows the address byte."""
        message = bytes(message)
        self._lib.chip_send(self._chip, message, len(message))

    def read(self, count=1):
        """Run one I2C read message."""
        self._lib.chip_start(self._chip)
        return bytes(self._lib.chip_read(self._chip) for _ in range(count))

    def command(self, *commands):
        """Send command bytes to an OLED chip, as one message."""
        self.write([0x00, *commands])

    def data(self, pixels):
        """Send RAM bytes to an OLED chip, as one message."""
        self.write([0x40, *pixels])

    def run_frames(self, count):
        """Let time pass for the hardware scroll."""
        self._lib.chip_run_frames(self._chip, count)

    def power_cycle(self):
        self._lib.chip_power_cycle(self._chip)

    def reset(self):
        """Pulse RES#, which leaves RAM alone."""
        self._lib.chip_reset(self._chip)

    def _report(self, function):
        buffer = ctypes.create_string_buffer(REPORT_SIZE)
        length = function(self._chip, buffer)
        return buffer[:length]

    def glass(self):
        return Glass.from_pages(self._report(self._lib.chip_show), self.width, self.height)

    def ram(self):
        """Return RAM page by page, each in SEG order."""
        return self._report(self._lib.chip_dump)

    def state(self):
        return parse_values(self._report(self._lib.chip_describe).decode())

    def permit(self, *kinds):
        """Leave these kinds out of violations() from now on."""
        self._permitted |= check_kinds(kinds)

    def violations(self):
        """Take the violations since last asked."""
        text = self._report(self._lib.chip_take_violations).decode()
        return parse_violations(text, self._permitted)
