# SPDX-License-Identifier: GPL-2.0-only
"""What the kernel promises of any file: poll, no waiting where asked, splice, and killing."""
import signal
import struct
from select import POLLOUT

import pytest

from abi import DEV
from support.screen import screen

SENDFILE, SPLICE, PWRITEV2 = 187, 340, 393
RWF_NOWAIT = 8


@pytest.mark.parametrize("opening", ["\f", "\x1b[?2026h\f"])
def test_a_writer_inside_its_frame_may_write(board, quiet, opening):
    board.write(DEV, "old")
    quiet.record()
    file, other = board.open(DEV), board.open(DEV)
    with board.batch():
        file.write(opening)
        board.sleep(0.02)
        ready, others = file.poll(POLLOUT, 2000), other.poll(POLLOUT)
        file.write("new")
        file.close()
    assert (ready.value, others.value) == (POLLOUT, 0)
    assert quiet.history() == [screen("old"), screen("new")]


def test_nowait_passes_a_stuck_bus(board, quiet):
    file, text = board.open(DEV), board.memory("prompt")
    quiet.bus.hold()
    with board.batch(background=True) as batch:
        write = file.syscall(PWRITEV2, struct.pack("<II", text.address, 6), 1, -1, -1, RWF_NOWAIT)
    board.wait_for(lambda: not batch.running(), 1)
    assert write.value == 6
    board.wait_for(quiet.bus.held, 1)
    quiet.bus.release()
    file.fsync()
    assert quiet.glass() == screen("prompt")


def test_sendfile_and_splice(board, panel):
    board.write("/tmp/text", "sent ")
    board.sh("mkfifo /tmp/pipe")
    source, pipe, file = (board.open(path) for path in ("/tmp/text", "/tmp/pipe", DEV))
    assert file.syscall(SENDFILE, source._fd, 0, 100) == 5
    pipe.write("spliced")
    assert pipe.syscall(SPLICE, 0, file._fd, 0, 100, 0) == 7
    assert panel.glass() == screen("sent spliced")
    assert board.open(DEV).syscall(SPLICE, 0, pipe._fd, 0, 100, 0) == 13
    assert pipe.read() == b"sent spliced\n"


def test_waiting_for_the_glass_is_no_load(board, quiet):
    def load():
        return float(board.read("/proc/loadavg").split()[0])

    quiet.bus.hold()
    before = load()
    for n in range(16):
        board.spawn(f"echo {n} > {DEV}")
    board.sleep(16)
    assert quiet.bus.held() and load() < before + 1  # 16 that counted would add over 3


@pytest.mark.parametrize("ending, status, seconds", [
    ("exec sleep 100", -signal.SIGKILL, 0.5), ("exit 0", 0, 3)])
def test_a_process_that_holds_a_frame_ends_though_the_bus_is_stuck(board, quiet, ending, status,
                                                                   seconds):
    quiet.bus.hold()
    job = board.spawn(f"exec 3> {DEV}; printf '\\033[?2026hlast' >&3; {ending}")
    board.wait_for(lambda: board.read(DEV), 2)
    if status:
        job.kill(-status)
    board.wait_for(lambda: not job.running(), seconds)
    assert job.wait().status == status
    quiet.bus.release()
    board.wait_for(lambda: quiet.glass() == screen("last"), 2)
