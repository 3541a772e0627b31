# SPDX-License-Identifier: GPL-2.0-only
"""Types at the prompt of Debian's U-Boot for QEMU."""
import re
import time

FIRMWARE = "/usr/lib/u-boot/qemu_arm/u-boot.bin"
PROMPT = "\n=> "
PATIENCE = 120
COMPLAINT = re.compile(r"Unknown command|Usage:|syntax error|TFTP error|\*\*\* (ERROR|Warning)")


def stop_countdown(machine):
    """The countdown lasts two seconds, so press a key that does no harm at the prompt all along."""
    deadline = time.monotonic() + PATIENCE
    while PROMPT not in machine.console() and time.monotonic() < deadline:
        machine.console_type(" ")
        time.sleep(0.2)
    machine.console_wait(PROMPT, 0)


def enter(machine, command, until=PROMPT):
    start = machine.console_size()
    machine.console_type(f"{command}\r")
    machine.console_wait(until, PATIENCE, start)
    answer = machine.console(start).partition(until)[0]
    assert not COMPLAINT.search(answer), answer
