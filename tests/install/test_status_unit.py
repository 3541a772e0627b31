# SPDX-License-Identifier: GPL-2.0-only
"""The shipped unit of the status screen, under the real systemd and with the shipped udev rule."""
from guest.abi import DEV, setting
from installed import systemd_start, udev_settle, udev_start
from support import sim
from support.board import PANEL, Board
from support.board.host import TOP
from support.screen import screen

SHARE = "/usr/local/share/ssd1306"
PATIENCE = 60
# The container has no targets to wait for, and no journal.
ALONE = "[Unit]\nDefaultDependencies=no\n[Service]\nStandardOutput=append:/tmp/said\n"
USERS = "grep -l '^Name:.ssd1306-status' /proc/[0-9]*/status | xargs awk '/^Uid/ { print $2 }'"


def test_it_waits_for_the_panel_needs_no_root_and_cleans_up(pytestconfig):
    with Board(pytestconfig.getoption("kernel")) as board:
        board.install("systemd", "udev")
        for source, target in [("systemd", SHARE), ("examples", f"{SHARE}/examples"),
                               ("udev", "/etc/udev/rules.d")]:
            board.put(TOP / "userspace" / source, target)
        board.sh("mkdir -p /usr/local/bin /var/tmp && ln -s /usr/bin/ssd1306ctl /usr/local/bin\n"
                 "cp -an /opt/busybox/* /bin")
        udev_start(board)
        systemd_start(board, (TOP / "userspace/systemd/ssd1306-status.service").read_text() + ALONE)
        board.wait_for(lambda: "doctor" in board.sh("cat /tmp/said", check=False).out, PATIENCE)

        panel = sim.Bus(board, PANEL).chips[0x3c]
        udev_settle(board)
        board.wait_for(lambda: setting(board, panel, "dim_timeout") == 300, PATIENCE)
        assert "Load" in board.read(DEV).decode() and panel.glass().lit() > 200
        users = board.sh(USERS, check=False).out.split()
        assert users and "0" not in users

        board.sh("busybox nsenter -p -m -t $(busybox pidof systemd) systemctl stop program")
        assert panel.glass() == screen("")
        assert [setting(board, panel, name) for name in ("dim_timeout", "pixel_shift")] == [0, 0]
