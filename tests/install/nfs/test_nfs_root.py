# SPDX-License-Identifier: GPL-2.0-only
"""U-Boot, given the manual's commands, boots a root on NFS that `make rootfs-install` filled."""
import contextlib
import os
import re
import subprocess
import time
from pathlib import Path

import pytest

from support import sim
from support.board import PANEL, Board, kernels, rootfs, tree
from support.board.host import TOP, environment, need, run
from support.board.machine import Machine
from support.screen import screen

import uboot

MANUAL = (TOP / "docs/beaglebone.md").read_text()
HOST = re.search(r"ipv4\.addresses ([\d.]+)/24", MANUAL)[1]
EXPORT, CLIENT = re.search(r"echo '(\S+) ([\d.]+)\(rw,.* /etc/exports", MANUAL).groups()
KERNEL_FILE, TREE_FILE = re.search(r"cp \S*/(\S+) \S*/(\S+) /srv/tftp/", MANUAL).groups()
*SETTINGS, BOOT = re.search(r"```\n(setenv .*?)```", MANUAL, re.S)[1].splitlines()
INSMOD = re.search(r"^insmod .*", MANUAL, re.M)[0]

MSE = tree('oled@3c { compatible = "trec,mseSSD1306"; reg = <0x3c>; };')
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
               "unshare", "--mount", Path(__file__).with_name("serve"), directory, EXPORT]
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
        super().__init__(kernel, icount=False, cmdline="init=/init")

    def _boot(self, directory, **settings):
        tftp = directory / "tftp"
        tftp.mkdir()
        # QEMU plays the host: it serves TFTP, and passes the rest to the namespace's loopback.
        network = ["-netdev", f"user,id=net,net={HOST}/24,host={HOST},tftp={tftp}",
                   "-device", "virtio-net-device,netdev=net"]
        machine = Machine(directory, self.kernel, options=network, wrapper=self._enter,
                          firmware=uboot.FIRMWARE, **settings)
        (tftp / KERNEL_FILE).symlink_to(self.kernel.image)
        (tftp / TREE_FILE).symlink_to(machine.dtb)
        try:
            uboot.stop_countdown(machine)
            # A BeagleBone's U-Boot comes with this address set, and its link is USB.
            uboot.enter(machine, "setenv fdt_addr_r 0x48000000")
            for command in SETTINGS:
                uboot.enter(machine, command.replace(":usb0:", ":eth0:"))
            uboot.enter(machine, f'setenv bootargs "${{bootargs}} {machine.cmdline}"')
            uboot.enter(machine, BOOT, until="Starting kernel")
        except BaseException:
            machine.stop()
            raise
        return machine

    def _restore(self):
        """Loading the module is left to the test."""
        self.unload()


@pytest.fixture(scope="module")
def nfs_board(tmp_path_factory):
    need("nfs-ganesha", "nfs-ganesha-vfs", "iproute2", "u-boot-qemu")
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
    board.sh(INSMOD)
    return chip


def test_the_kernel_and_the_tree_came_by_tftp(board):
    fetched = re.findall(r"Filename '(\S+)'.*?Bytes transferred = (\d+)", board.console(), re.S)
    assert fetched == [(KERNEL_FILE, str(board.kernel.image.stat().st_size)),
                       (TREE_FILE, str(board.machine.dtb.stat().st_size))]


def test_root_is_the_export(board):
    mounts = board.read("/proc/mounts").decode()
    assert re.search(rf"^{HOST}:{EXPORT} / nfs4 rw,.*clientaddr={CLIENT},", mounts, re.M)


def test_i2cdetect_before_and_after_insmod(board):
    detect = f"i2cdetect -y -r {sim.Bus(board, PANEL).number}"
    assert re.search(r"^30:( --){12} 3c ", board.sh(detect).out, re.M)
    board.sh(INSMOD)
    assert re.search(r"^30:( --){12} UU ", board.sh(detect).out, re.M)


def test_insmod_then_echo(board, panel):
    assert panel.glass().lit(), "no splash"
    board.sh("echo Hello from NFS > /dev/ssd1306")
    assert panel.glass() == screen("Hello from NFS")


def test_the_mse_node_is_there_after_insmod_alone(board):
    chip = sim.Bus(board, MSE).chips[0x3c]
    board.sh(f"[ ! -e /dev/mseSSD1306 ] && {INSMOD} && [ -c /dev/mseSSD1306 ]")
    board.sh("echo No udev here > /dev/mseSSD1306")
    assert chip.glass() == screen("No udev here")


def test_menu(board, panel):
    board.sh("ssd1306-menu", stdin=b"0\n5\n2\n6\nfrom the menu\n3\n7\n")
    assert panel.glass() == screen("\n\nfrom the menu").inverted()
