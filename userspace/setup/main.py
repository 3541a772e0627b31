# SPDX-License-Identifier: GPL-2.0-only
"""Starts the job, one at a time, and turns whatever stops it into a message."""
from __future__ import annotations

import fcntl
import os
import signal
import sys
from pathlib import Path

from . import options
from .job import Setup
from .system import Failure
from .undo import Undo

HERE = Path(__file__).resolve().parent


def main() -> int:
    given = options.parse()
    # su may leave these out, and sudo the PREFIX that has our ssd1306ctl.
    os.environ["PATH"] = ":".join([os.environ.get("PATH", os.defpath), "/usr/sbin", "/sbin",
                                   str(HERE / "../../../bin")])
    os.umask(0o022)
    for number in (signal.SIGHUP, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    try:
        if os.geteuid():
            raise Failure("This needs root. Run it with sudo.")
        try:
            fcntl.flock(os.open(HERE, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Failure("Another ssd1306-setup is running.") from None
        if given.undo:
            Undo(given).run()
        else:
            Setup(given).run()
    except Failure as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except (KeyboardInterrupt, EOFError):
        message = "Stopped."
    else:
        return 0
    sys.stdout.flush()
    print(f"ssd1306-setup: {message}", file=sys.stderr)
    return 1
