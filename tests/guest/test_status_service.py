# SPDX-License-Identifier: GPL-2.0-only
"""The status service: its schedule, and that it leaves the panel's settings as it found them."""
import signal

import pytest

from support.board.host import TOP
from support.board.rootfs import EXAMPLES

SETTINGS = ("contrast", "dim", "dim_timeout", "pixel_shift")


@pytest.fixture
def service(board, panel):
    """Starts it at a time of day, with these lines for its settings."""
    def start(time, *lines):
        board.put(TOP / "userspace/systemd", "/tmp/share")
        board.sh(f"ln -s {EXAMPLES} /tmp/share; cat >/tmp/conf", stdin="\n".join(lines).encode())
        clock_set(board, time)
        return board.spawn("exec /tmp/share/ssd1306-status.sh /tmp/conf")

    return start


def clock_set(board, time):
    board.sh(f"busybox date -s '2025-03-14 {time}'")


def settings(board, panel):
    return [int(board.read(f"{panel.sysfs}/{name}")) for name in SETTINGS]


def stop(board, job):
    """As systemd does with KillMode=mixed: the signal is for the script alone."""
    board.syscall("kill", job.pid, signal.SIGTERM)
    done = job.wait()
    assert done.status == 0
    return done.err


def test_by_default_it_shifts_dims_at_night_and_puts_all_back(board, panel, service):
    board.sh("ssd1306ctl contrast 99; ssd1306ctl pixel_shift 7; ssd1306ctl off")
    job = service("21:58:00")
    board.wait_for(lambda: settings(board, panel) == [99, 0, 300, 60] and panel.glass().lit(), 60)
    day = panel.state()
    clock_set(board, "22:00:00")
    board.wait_for(lambda: panel.state()["vcomh"] < day["vcomh"], 60)
    assert stop(board, job) == ""
    assert settings(board, panel) == [99, 0, 0, 7]
    assert not panel.glass().lit()


def test_the_night_has_a_contrast_and_the_day_keeps_the_owners(board, panel, service):
    board.sh("ssd1306ctl contrast 99")
    job = service("08:09:08", "night = 8:09-9:00", "night_contrast = 5", "pixel_shift = off")
    board.wait_for(lambda: settings(board, panel) == [5, 1, 300, 0], 60)
    clock_set(board, "09:00:00")
    board.wait_for(lambda: settings(board, panel) == [99, 0, 300, 0], 60)
    board.sh("sleep 4; ssd1306ctl contrast 150")
    clock_set(board, "08:30:00")
    board.wait_for(lambda: settings(board, panel) == [5, 1, 300, 0], 60)
    assert stop(board, job) == ""
    assert settings(board, panel) == [150, 0, 0, 0]


def test_it_is_lit_for_part_of_each_minute(board, panel, service):
    job = service("12:00:21", "lit_seconds = 20", "night_lit_seconds = 0")
    board.wait_for(lambda: not panel.glass().lit(), 30)
    for time, lit in [("12:01:00", True), ("12:01:20", False), ("12:02:00", True),
                      ("23:00:00", False)]:
        # The clock is held there, so that only this time of day can end the wait.
        board.wait_for(lambda: clock_set(board, time) or bool(panel.glass().lit()) == lit, 60)
    assert stop(board, job) == ""
    assert panel.glass().lit()


def test_it_outlasts_a_loose_wire_and_fails_when_the_panel_is_unbound(board, panel, service):
    panel.unplug()
    board.sh("ssd1306ctl clear", check=False)
    job = service("12:00:00")
    board.sleep(3)
    panel.plug()
    board.wait_for(lambda: panel.glass().lit(), 60)
    assert settings(board, panel)[1:] == [0, 300, 60]
    panel.bus.remove()
    done = job.wait()
    assert done.status == 1 and done.err.count("not answering") == 1
