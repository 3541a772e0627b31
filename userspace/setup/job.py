# SPDX-License-Identifier: GPL-2.0-only
"""Sets the panels up. No file changes until every panel is lit and settled."""
from __future__ import annotations

import contextlib
import sys
from pathlib import Path

from . import access, binding, module, proxy, questions, spi
from .i2c import Bus, Client, buses
from .options import (ADDRESSES, CHIP_SELECTS, DEFAULTS, SETTINGS, SPI_BOARDS, Options, Presets,
                      Settings)
from .pi import FAST, Pi
from .record import Change, Record, writable_require
from .rules import Rules
from .search import Search, search
from .system import Failure, attempt

HEADER_BUS = 1


class Job:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.record, self.rules, self.pi = Record(), Rules(), Pi.find()

    def announce(self, what: str) -> None:
        print(f"Would {what}" if self.options.dry_run else what[0].upper() + what[1:])

    def needed(self, changes: list[Change]) -> list[Change]:
        changes = [change for change in changes if change.is_needed]
        for change in changes:
            writable_require(change.path)
        for change in changes:
            self.announce(change.describe())
        return changes


class Setup(Job):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.presets = Presets()
        self.lit: list[Client] = []
        self.devices: list[Path] = []
        self.reboot = ""

    def overlay_for(self, client: Client) -> Pi | None:
        """The Pi, if config.txt is the place for this panel. Else udev's rules are."""
        pi = self.pi
        if not pi or client.bus != pi.header() or not pi.takes_overlays:
            return None
        # A node with no line is a HAT's, say; unless it is ours, and its line has just gone.
        if client.is_described and client.address not in {**pi.panels, **pi.foreign} and \
                not client.name.endswith("-chr"):
            return None
        return pi

    def may_take(self, client: Client) -> bool:
        return bool(self.overlay_for(client) or self.pi and self.pi.takes_overlays and
                    self.pi.uses("ssd1306-rpi-gpio") and "ssd1306" in client.bus.node)

    def recall(self, client: Client) -> Settings | None:
        pi = self.overlay_for(client)
        return pi.panels[client.address] if pi and client.address in pi.panels else \
            self.rules.recall(client)

    def with_flags(self, settings: Settings) -> Settings:
        settings = {**settings, **self.options.settings}
        if self.options.settings.keys() & {"chip", "size"}:
            self.presets.name(settings)
        return settings

    def look(self) -> Search:
        """A Pi's I2C pins may have another use, so they are taken only if no panel is elsewhere."""
        result = Search() if self.options.spi else search(self.options, self.may_take)
        if result.found or self.is_on_spi() or not self.header_is_off():
            return result
        if self.pi and not self.options.dry_run:
            self.pi.start_i2c()
            result = search(self.options, self.may_take)
        return result

    def is_on_spi(self) -> bool:
        """The flags say so, or leave it open and such a panel is known."""
        options = self.options
        return options.spi or not (options.board or options.address or options.bus is not None) \
            and bool(spi.devices() or self.pi and self.pi.panels.keys() & set(CHIP_SELECTS))

    def keep_spi(self) -> None:
        """SPI tells nothing, so the panel is taken on trust."""
        pi, options = self.pi, self.options
        self.devices = spi.devices()
        if not pi or not pi.takes_overlays:
            if self.devices and not options.settings and not options.board:
                return
            raise Failure("A panel on SPI is described in the device tree, which cannot be changed "
                          "from here.\ndocs/overlays.md has a node to copy, and the BeagleBone's "
                          "overlay.")
        if not options.spi and not options.settings and self.devices:
            return
        select = min(pi.panels.keys() & set(CHIP_SELECTS) or CHIP_SELECTS)
        known = pi.panels.get(select, {})
        if options.board or options.settings.keys() & {"chip", "size"}:
            replaced = (*SPI_BOARDS, "chip", "size") if options.board else SPI_BOARDS
            known = {name: word for name, word in known.items() if name not in replaced}
        settings = self.with_flags({**known, options.board: "on"} if options.board else known)
        if not self.devices or settings != pi.panels.get(select):
            self.reboot = "The panel on SPI gets its description from the firmware."
        pi.keep(select, settings)

    def header_is_off(self) -> bool:
        return bool(self.pi and self.pi.is_editable and not self.pi.header() and
                    self.options.bus in (None, HEADER_BUS))

    def unseen(self, result: Search) -> None:
        """No panel answers, but on a Pi the next boot may change that."""
        pi, options = self.pi, self.options
        needs_reset = pi and pi.takes_overlays and "reset" in options.settings and \
            any(client.bus == pi.header() for client in result.silent)
        if not pi or not (self.header_is_off() or needs_reset):
            if options.bus is not None and Bus(options.bus) not in buses():
                names = "".join(f"\n  {bus.number}  {bus.name}" for bus in buses())
                raise Failure(f"There is no I2C bus {options.bus}. There are:{names or ' none'}")
            raise result.failure()

        pi.keep_i2c()
        self.reboot = "I2C starts with the next boot. Then run this again."
        if pi.takes_overlays:
            known = {**pi.foreign, **pi.panels}
            address = options.address or min(known.keys() - set(CHIP_SELECTS) or ADDRESSES)
            pi.keep(address, self.with_flags(known.get(address, {})))
            self.reboot = (f"The panel cannot be seen before that, and is taken to be at "
                           f"{address:#x}.\nIf it then stays dark, run this again.")

    def replace(self, silent: list[Client]) -> None:
        """A new panel takes the place, and the name in /dev, of those that have gone."""
        for client in silent:
            if self.recall(client) is None:
                continue
            self.announce(f"forget the panel at {client}, which does not answer")
            pi = self.overlay_for(client)
            if pi and client.address in pi.panels:
                pi.forget(client.address)
            self.rules.forget(client)
            if not self.options.dry_run:
                client.release()

    def settings_for(self, client: Client) -> Settings:
        pi, given = self.overlay_for(client), self.options.settings
        present, known = client.settings(), self.recall(client)
        if pi:
            present = pi.foreign.get(client.address, present)
        else:
            for setting in SETTINGS:
                if setting.needs_node and setting.name in given:
                    raise Failure(f"--{setting.name} needs the Raspberry Pi overlay, and the panel "
                                  f"at {client} cannot use that.\nDescribe it in the device tree.")
        if not pi and client.is_described:
            settings = self.with_flags({**present, **(known or {})})
            if any({**DEFAULTS, **present}[name] != {**DEFAULTS, **settings}[name]
                   for name in ("chip", "size")):
                raise Failure(f"The device tree gives the chip and size of the panel at {client}. "
                              "Change them there.")
            return settings
        if known is not None:
            return self.with_flags(known)
        self.presets.name({**present, **given})
        return {**present, **given}

    def light(self, client: Client, settings: Settings) -> None:
        bound = binding.bind(client, settings, self.presets)
        if not bound and not self.may_take(client):
            raise Failure(f"The device tree calls the panel at {client} {client.name}, which the "
                          "driver does not take.\nUse a compatible such as solomon,ssd1306-chr.")
        if bound:
            self.lit.append(client)
        stale = bool(self.overlay_for(client)) and binding.is_mirrored(client)
        if bound and not stale:
            binding.rotate(client, settings)
            if self.recall(client) is None and not self.options.yes and \
                    sys.stdin.isatty() and sys.stdout.isatty():
                questions.ask(client, settings, self.presets, self.options.settings)
        if not bound or stale or self.may_take(client) and not binding.is_as(client, settings):
            self.reboot = "The panel gets its new description from the firmware."

    def keep(self, client: Client, settings: Settings) -> None:
        pi = self.overlay_for(client)
        if self.pi and client.bus == self.pi.header():
            self.pi.keep_i2c()
        if pi:
            pi.keep(client.address, settings)
            self.rules.forget(client)
            return
        rotation = settings.get("rotation", "0")
        self.rules.keep(client, None if client.is_described else self.presets.name(settings),
                        None if rotation == client.settings().get("rotation", "0") else rotation)

    def run(self) -> None:
        options, pi = self.options, self.pi
        user = access.outsider(options.user)
        if options.speed:
            if not pi or not pi.is_editable:
                raise Failure("--speed needs a Raspberry Pi's config.txt. Here the clock is the "
                              "bus's clock-frequency in the device tree.")
            pi.keep_speed(options.speed)

        if options.proxy:
            options.parameters["proxy_bus"] = str(proxy.number())

        # First, since a panel whose node has a reset pin is silent until the driver has it.
        if not options.dry_run:
            module.load(options.parameters)
        result = self.look()
        if not result.found and self.is_on_spi():
            self.keep_spi()
        elif not result.found:
            self.unseen(result)
        panels = {client: self.settings_for(client) for client in result.found}
        with contextlib.ExitStack() as rollback:
            if any(self.recall(client) is None for client in panels):
                self.replace(result.silent)
            for client, settings in panels.items():
                print(f"Found a panel at {client} ({client.bus.name}).")
                if not options.dry_run:
                    rollback.push(binding.restorer(client))
                    self.light(client, settings)
                self.keep(client, settings)

            changes = self.needed([*(pi.changes() if pi else []), *self.rules.changes(),
                                   *module.changes(options.parameters),
                                   *(proxy.changes() if options.proxy else [])])
            if user:
                self.announce(f"add {user.pw_name} to group {access.GROUP}")
                self.record.users = sorted({*self.record.users, user.pw_name})
            elif not changes:
                print("No file needs a change.")
            if options.dry_run:
                return
            if changes or user:
                self.record.apply(changes)
            rollback.pop_all()

        if any(change.path == self.rules.path for change in changes):
            self.rules_load(list(panels))
        self.devices += [client.device for client in self.lit if client.device]
        proxies = proxy.devices() if options.proxy else []
        binding.settle()
        if user:
            access.admit(user, self.devices + proxies)
        self.conclude()

    def rules_load(self, clients: list[Client]) -> None:
        """The buses must have their notes by the time that the driver is next loaded."""
        if not attempt("udevadm", "control", "--reload"):
            print(f"udev is not running. Without it, {self.rules.path} has no effect at boot.")
        for client in clients:
            attempt("udevadm", "trigger", "--action=change", "--subsystem-match=i2c",
                    f"--sysname-match={client.bus.path.name}")

    def conclude(self) -> None:
        pi, speed = self.pi, self.options.speed
        if pi and speed and speed != pi.running_speed():
            print(f"The bus runs at {speed // 1000} kHz from the next boot.")
        elif pi and pi.offers_speed() and any(client.bus == pi.header() for client in self.lit):
            print("The bus runs at 100 kHz. If all chips on it can take 400 kHz, as the panel can:"
                  f"\n  sudo ssd1306-setup --speed {FAST}")
        for device in self.devices:
            binding.greet(device)
            print(f"The panel shows Ready, and returns at each boot. Try:\n  echo Hello > {device}")
        if self.options.proxy:
            proxy.advise(self.options.parameters["proxy_bus"])
        if self.reboot:
            print(f"Reboot now: sudo reboot\n{self.reboot}")
