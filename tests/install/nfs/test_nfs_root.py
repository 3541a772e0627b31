# SPDX-License-Identifier: GPL-2.0-only
"""The board boots from a real NFS server, whose root `make rootfs-install` has filled."""
import contextlib
import os
import subprocess
import time
from pathlib import Path

import pytest

from support import sim
from support.board import PANEL, Board, kernels, rootfs
from support.board.host import TOP, environment, need, run
from support.board.machine import Machine
from support.screen import screen

CMDLINE = ("root=/dev/nfs nfsroot=10.0.2.2:/root,vers=4,tcp ro init=/init "
           "ip=10.0.2.15::10.0.2.2:255.255.255.0::eth0:off")
NETWORK = ["-netdev", "user,id=net", "-device", "virtio-net-device,netdev=net"]
ROOT = os.geteuid() == 0


@contextlib.contextmanager
def private_network():
    """Give the pid of a process in a network namespace that has only loopback."""
    command = ["unshare", "--net", *([] if ROOT else ["--map-root-user"]),
               "sh", "-c", "ip link set lo up && echo ready && read _"]
    with subprocess.Popen(command, env=environment(), stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline(), "this host does not allow a network namespace"
        yield holder.pid


@contextlib.contextmanager
def nfs_server(network, directory):
    """Only the server runs as root: it opens files by handle."""
    log = directory / "ganesha.log"
    command = [*([] if ROOT else ["sudo"]), "nsenter", f"--target={network}", "--net",
               "unshare", "--mount", Path(__file__).with_name("serve"), directory]
    with log.open("w") as output, subprocess.Popen(
            command, env=environment(), stdin=subprocess.PIPE, stdout=output,
            stderr=output) as server:
        deadline = time.monotonic() + 60
        while "NFS SERVER INITIALIZED" not in log.read_text():
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        assert "Errors processing block" not in log.read_text(), \
            f"cannot export {directory}; try a TMPDIR on ext4:\n{log.read_text()}"
        yield


class NfsBoard(Board):
    def __init__(self, kernel, network):
        self._enter = ["nsenter", f"--target={network}", "--net",
                       *([] if ROOT else ["--user", "--preserve-credentials"])]
        # The server keeps real time, so the guest must too.
        super().__init__(kernel, icount=False, cmdline=CMDLINE)

    def _boot(self, directory, **settings):
        return Machine(directory, self.kernel, options=NETWORK, wrapper=self._enter, **settings)

    def _restore(self):
        """Loading the module is left to the test."""
        self.unload()


@pytest.fixture(scope="module")
def nfs_board(tmp_path_factory):
    need("nfs-ganesha", "nfs-ganesha-vfs", "iproute2")
    kernel, directory = kernels.get("debug"), tmp_path_factory.mktemp("nfs")
    rootfs.base(kernel).save(directory / "root")
    run("make", "-C", TOP, "rootfs-install", f"DESTDIR={directory}/root", f"KDIR={kernel.kdir}",
        *kernel.make_variables)
    with private_network() as network, nfs_server(network, directory):
        with NfsBoard(kernel, network) as board:
            yield board


@pytest.fixture
def board(nfs_board):
    yield nfs_board
    nfs_board.reset()


@pytest.fixture
def panel(board):
    chip = sim.Bus(board, PANEL).chips[0x3c]
    assert not chip.glass().lit()
    board.sh("insmod /lib/modules/$(uname -r)/updates/ssd1306.ko")
    return chip


def test_root_is_the_export(board):
    assert b"10.0.2.2:/root / nfs4 " in board.read("/proc/mounts")


def test_insmod_then_echo(board, panel):
    assert panel.glass().lit(), "no splash"
    board.sh("echo Hello from NFS > /dev/ssd1306")
    assert panel.glass() == screen("Hello from NFS")


def test_menu(board, panel):
    board.sh("ssd1306-menu", stdin=b"0\n5\n2\n6\nfrom the menu\n3\n7\n")
    assert panel.glass() == screen("\n\nfrom the menu").inverted()
