# SPDX-License-Identifier: GPL-2.0-only
"""Lets the user write to the panel without sudo."""
from __future__ import annotations

import contextlib
import grp
import os
import pwd
from pathlib import Path

from .system import Failure, run

GROUP = "video"  # the udev rule gives it the panels


def outsider(name: str | None) -> pwd.struct_passwd | None:
    """The user of that name, if they have yet to join the group."""
    if not name:
        return None
    try:
        user = pwd.getpwnam(name)
    except KeyError:
        raise Failure(f"There is no user {name}.") from None
    with contextlib.suppress(KeyError):
        if user.pw_uid and grp.getgrnam(GROUP).gr_gid not in os.getgrouplist(name, user.pw_gid):
            return user
    return None


def admit(user: pwd.struct_passwd, devices: list[Path]) -> None:
    """A group counts only from the next login, so until the next boot the nodes are the user's."""
    run("gpasswd", "--add", user.pw_name, GROUP)
    for device in devices:
        os.chown(device, user.pw_uid, -1)


def members() -> list[str]:
    with contextlib.suppress(KeyError):
        return grp.getgrnam(GROUP).gr_mem
    return []


def dismiss(name: str) -> None:
    run("gpasswd", "--delete", name, GROUP)
