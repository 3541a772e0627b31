# SPDX-License-Identifier: GPL-2.0-only
"""A simulated bus: its adapter, its faults and its log."""

import errno
import itertools

from .chip import Chip, attach
from .files import NONE, ROOT, SHORT, Directory, Unread, parse_wire

ERRORS = (errno.ENXIO, errno.EREMOTEIO, errno.EIO, errno.ETIMEDOUT, errno.EAGAIN, SHORT)
BRIDGES = {None: (0, "i2c-sim"), "cp2112": (1, "CP2112 SMBus Bridge on hidraw0"),
           "ft260": (2, "FT260 usb-i2c bridge on hidraw0")}
SMBUS = {None: 0, "block": 1, "byte": 2}
FOREVER = 2**31 - 1

_ids = itertools.count()


class Bus:
    """Wires the chips, then registers the adapter, so that a tree's children probe at once.

    chips      {address: module name, Chip or Mux}; by default a 128x64 SSD1306 at 0x3c
    start      False leaves the adapter for start(), so that faults can meet the probe
    history    record every chip's history from power-up
    permit     kinds of violation to leave unreported
    hz         take as long as a real bus at this clock
    pause_us   and this much more for each message
    max_write  the limit that the adapter declares
    bridge     "cp2112" or "ft260" (as in Linux 6.1), with its name and undeclared limits
    smbus      SMBus only: "block" has I2C-block transfers, "byte" only byte and byte-data
    reads      False refuses every read
    mangling   the adapter can ignore a missing acknowledgement
    retries    how often the I2C core replays a transfer after EAGAIN
    nack       the errno for an address that nothing answers
    name       the adapter's name
    log_size   bytes of wire log that the guest keeps, by default 8 MiB
    gpio       the label of the gpio_node() that the chips' pins are wired to
    sda, scl   its lines, if the tree is a bitbang_node(); then only unplugging makes a fault
    """

    _kind = {}

    def __init__(self, board, tree=None, chips=None, *, start=True, history=False, permit=(),
                 hz=0, max_write=0, bridge=None, smbus=None, reads=True, mangling=False, retries=0,
                 nack=errno.ENXIO, name=None, log_size=None, gpio=None, sda=None, scl=None,
                 pause_us=0):
        bridge, bridge_name = BRIDGES[bridge]
        settings = {"hz": hz, "max_write": max_write, "bridge": bridge, "smbus": SMBUS[smbus],
                    "no_reads": int(not reads), "retries": retries, "nack": nack,
                    "name": name or bridge_name, "log_size": log_size, "sda": sda, "scl": scl,
                    "mangling": int(mangling), "gpio": gpio and f"gpio-sim-{gpio}",
                    "pause_us": pause_us, **self._kind}
        self.board, self.targets, self.chips = board, [], {}
        self._id = next(_ids)
        self._dir = Directory(board, f"{ROOT}/{self._id}")
        self._unread = Unread()
        self._number = None
        self._bitbang = sda is not None
        if self._bitbang:
            board.modprobe("i2c-gpio")

        Directory(board, ROOT).command(f"create {self._id} {tree.name if tree else ''}")
        board.buses.append(self)
        self._dir.command(*(f"{key} {value}" for key, value in settings.items()
                            if value is not None))
        self.chips = attach(self, {0x3c: "ssd1306-128x64"} if chips is None else chips)
        self.permit(*permit)
        for chip in self.displays if history else ():
            chip.record()
        if start:
            self.start()

    @property
    def displays(self):
        """Every Chip, those behind muxes too."""
        return [target for target in self.targets if isinstance(target, Chip)]

    @property
    def number(self):
        if self._number in (None, NONE):
            self._number = self._dir.values("status").number
        return self._number

    @property
    def device(self):
        return f"/dev/i2c-{self.number}"

    def sysfs(self, address):
        return f"/sys/bus/i2c/devices/{self.number}-{address:04x}"

    def new_device(self, name, address=0x3c):
        self.board.write(f"/sys/bus/i2c/devices/i2c-{self.number}/new_device",
                         f"{name} {address:#x}".encode())

    def delete_device(self, address=0x3c):
        self.board.write(f"/sys/bus/i2c/devices/i2c-{self.number}/delete_device",
                         f"{address:#x}".encode())

    def _switch(self, state, wait):
        if wait:
            return self._dir.command(state, file="adapter")
        return self.board.spawn(f"echo {state} > {self._dir.path}/adapter")

    def start(self, wait=True):
        """Register the adapter, again if it was removed. With wait=False, return the job."""
        self._number = None
        return self._switch("1", wait)

    def remove(self, wait=True):
        """Release the gate and remove the adapter; the chips can still be looked at.

        With wait=False the gate stays as it is, and the job that removes is returned.
        """
        if wait:
            self.release()
        return self._switch("0", wait)

    def _destroy(self):
        Directory(self.board, ROOT).command(f"destroy {self._id}")

    def permit(self, *kinds):
        for chip in self.displays:
            chip.permit(*kinds)

    def _fetch_wire(self):
        lost, data = self._dir.log("wire")
        for reader in (self, *self.targets):
            reader._unread.lost += lost
        for message, mask in parse_wire(data):
            self._unread.messages.append(message)
            for index, target in enumerate(self.targets):
                if mask >> index & 1:
                    target._unread.messages.append(message)

    def wire(self):
        """Take the messages to any address since last asked; chip.wire() has its own place."""
        self._fetch_wire()
        return self._unread.take()

    def counters(self):
        counters = self._dir.values("status")
        del counters["number"], counters["held"]
        return counters

    def clear_counters(self):
        """Zero the counters of the bus and of all on it."""
        self._dir.command("clear")

    def set_speed(self, hz):
        self._configure(f"hz {hz}")

    def _configure(self, *lines):
        if self._bitbang:
            raise RuntimeError("i2c-gpio is the adapter here, so it has no simulated faults")
        self._dir.command(*lines)

    def fail(self, message=0, byte=0, error=errno.EIO, count=1, delivered=False):
        """Let `message` acknowledged messages pass, then fail the next `count` at `byte`.

        Both count from 0, and byte 0 follows the address. The bytes before it reach the chip;
        with delivered=True it does too. A shorter message arrives whole and still fails.
        """
        self._configure(f"fail_skip {message}", f"fail_reach {byte + delivered}",
                        f"fail_errno {error}", f"fail_count {count}")

    def fail_randomly(self, rate, seed=1, errors=ERRORS, limit=FOREVER):
        """Fail this fraction of the messages, each at a random byte, until `limit` have failed."""
        self._configure(f"random {','.join(str(int(n)) for n in (seed, *errors))}",
                        f"random_ppm {round(rate * 1e6)}", f"random_left {limit}")

    def heal(self):
        """Cancel the faults still to come, planned or random."""
        self._dir.command("fail_count 0", "random_left 0")

    def hold(self, after=0):
        """Let `after` transfers through, then keep the next waiting inside the adapter."""
        self._configure(f"gate {after}")

    def held(self):
        """Say whether a transfer is waiting at the gate."""
        return bool(self._dir.values("status").held)

    def release(self):
        self._dir.command(f"gate {NONE}")


class SpiBus(Bus):
    """A controller for the children of `tree`; addresses are chip selects, and each Chip needs dc.

    `hz` is its top clock; without one, transfers take no time. It refuses a transfer longer than
    `max_write` and, unless `dma` is False, one from memory that DMA cannot reach. A message's
    `position` is the level of D/C.
    """

    def __init__(self, board, tree, chips, *, gpio, dma=True, **options):
        self._kind = {"spi": 1, "no_dma": int(not dma)}
        super().__init__(board, tree, chips, gpio=gpio, **options)

    def sysfs(self, address):
        return f"/sys/bus/spi/devices/spi{self.number}.{address}"


def release(board):
    """Open every gate: a process that waits at one cannot be killed."""
    for bus in board.buses:
        bus.release()


def reset(board):
    """Remove and free every bus, and return the violations that no test took or permitted."""
    found = []
    while board.buses:
        bus = board.buses.pop()
        bus.remove()
        found += [f"{chip.wiring.chip} at {chip.address:#x}: {violation}"
                  for chip in bus.displays for violation in chip.violations()]
        bus._destroy()
    return found
