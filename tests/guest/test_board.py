# SPDX-License-Identifier: GPL-2.0-only
"""The harness itself: its calls are real, and it notices what it is there to notice."""
import errno
import os
import select
import signal

import pytest

from support import sim
from support.board import Board, GuestLost
from support.board.host import HERE

DEBUG = pytest.mark.debug_only


def test_script_gives_status_and_both_streams(board):
    outcome = board.sh("cat; echo oops >&2; exit 3", stdin=b"\xff\0in", check=False)
    assert (outcome.status, outcome.raw, outcome.err) == (3, b"\xff\0in", "oops\n")
    with pytest.raises(AssertionError, match="status 1 from: false"):
        board.sh("false")


def test_job_can_be_signalled(board):
    job = board.spawn("exec sleep 1000")
    # A shell that is still starting can swallow the signal.
    board.wait_for(lambda: board.read(f"/proc/{job.pid}/comm") == b"sleep\n", 5)
    assert job.running()
    job.kill(signal.SIGINT)
    assert job.wait().status == -signal.SIGINT


def test_file_calls(board):
    with board.open("/tmp/file", os.O_RDWR | os.O_CREAT) as file:
        assert file.writev([b"abc", "def"]) == 6
        assert file.pwrite(b"X", 1) == 1
        assert file.lseek(2) == 2
        assert file.read(3) == b"cde"
        assert file.poll(select.POLLOUT) == select.POLLOUT
        with file.mmap(8192) as mapping:
            mapping.write(b"Y", 4)
            assert mapping.read(2) == b"aX"
            with pytest.raises(OSError, match="Bad address"):
                mapping.read(1, 4096)
        assert file.pread(100, 1) == b"XcdYf"
        assert file.ioctl(0x541b, bytes(4)) == b"\1\0\0\0"  # FIONREAD
    with pytest.raises(FileNotFoundError):
        board.write("/dev/nothing", "text")


def test_guest_memory_and_bad_pointers(board):
    assert board.write("/tmp/file", board.memory(b"abc", repeat=100_001)) == 300_003
    assert board.read("/tmp/file") == b"abc" * 100_001
    edge = board.memory(b"end", at_edge=True)
    with board.batch(check=False):
        calls = [edge.read(), edge.read(4), board.write("/tmp/file", board.pointer(8, 1))]
    assert [call.errno for call in calls] == [0, errno.EFAULT, errno.EFAULT]


def test_batch_runs_in_order_on_the_guests_clock(board):
    with board.batch():
        with board.open("/tmp/file", os.O_WRONLY | os.O_CREAT) as file:
            write = file.write("text")
        sleep = board.sleep(0.05)
        read = board.read("/tmp/file")
    assert (write.value, read.value) == (4, b"text")
    assert write.end <= sleep.start <= sleep.end - 0.05 <= read.start


def test_background_call_blocks_until_served_or_interrupted(board):
    board.sh("mkfifo /tmp/fifo")
    fifo = board.open("/tmp/fifo")
    with board.batch(background=True, check=False) as batch:
        first, second = fifo.read(), fifo.read()
    fifo.write("one")
    board.sleep(0.1)
    assert batch.running()
    batch.interrupt()
    batch.wait()
    assert (first.value, second.errno) == (b"one", errno.EINTR)


def test_reset_leaves_nothing(board):
    modules, files = board.modules(), board.sh("ls /proc/1/fd").out
    board.modprobe("i2c-mux-pca954x")
    board.sh("mkfifo /tmp/fifo; sleep 1000 &")
    with board.batch(background=True):
        board.open("/tmp/fifo").read()
    board.reset()
    assert (board.modules(), board.sh("ls /proc/1/fd").out) == (modules, files)
    assert board.sh("ls /tmp; pidof sleep", check=False).out == ""


def test_installed_package_wins_over_busybox(board):
    board.install("hostname")
    assert board.sh("hostname --version").out.startswith("hostname 3.")


def test_protocol_violation_is_noticed(board):
    bus = sim.Bus(board)
    board.sh(f"i2cset -y {bus.number} 0x3c 0x00 0xff")
    with pytest.raises(AssertionError, match="protocol violations:\n.*0x3c"):
        board.reset()


@pytest.mark.parametrize("fault, report", [
    ("warn", "WARNING: .* faulty_init"),
    pytest.param("overrun", "KASAN: slab-out-of-bounds", marks=DEBUG),
    pytest.param("shift", "UBSAN: shift-out-of-bounds", marks=DEBUG),
    pytest.param("deadlock", "circular locking", marks=DEBUG),
    pytest.param("leak", "unreferenced object", marks=DEBUG),
])
def test_kernel_fault_is_noticed(kernel, fault, report):
    with pytest.raises(AssertionError, match=report), Board(kernel) as board:
        board.insmod(board.build(HERE / "faulty"), fault=fault)


@pytest.mark.debug_only
def test_two_cpus_and_the_console_after_a_halt(kernel):
    with Board(kernel, smp=2) as board:
        assert board.sh("nproc").out == "2\n"
        assert "reboot: System halted" in board.shutdown("halt")
        assert not board.running


@pytest.mark.debug_only
def test_hung_guest_is_an_error(kernel):
    with Board(kernel) as board, pytest.raises(GuestLost, match="(?s)not answer.*last words"):
        board.write("/dev/kmsg", "last words\n")
        board.sh("while :; do :; done", timeout=1)
