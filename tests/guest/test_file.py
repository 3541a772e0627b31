# SPDX-License-Identifier: GPL-2.0-only
"""write(), read(), fsync() and poll() on the character device."""
import os
import signal
from select import POLLIN, POLLOUT

import pytest

from abi import DEV, fails
from support.screen import screen


def test_a_write_is_on_the_glass_when_it_returns(board, quiet):
    quiet.bus.set_speed(100_000)
    with board.batch():
        write = board.open(DEV).write("x" * 128)
        board.sleep(0.5)
    assert write.start < quiet.wire()[-1].time < write.end
    assert quiet.glass() == screen(("x" * 16 + "\n") * 8)


def test_only_what_changed_is_sent(board, quiet):
    board.write(DEV, "\f12:00:00\nsecond line")
    quiet.wire()
    board.write(DEV, "\f12:00:00\nsecond line")
    assert quiet.wire() == []
    board.write(DEV, "\f12:00:01\nsecond line")
    assert sum(1 + len(message.data) for message in quiet.wire()) <= 15
    assert quiet.glass() == screen("12:00:01\nsecond line")


def test_a_padded_screenful_does_not_scroll(board, panel):
    text = "".join(chr(33 + n % 90) for n in range(125))
    assert board.write(DEV, text.ljust(129, "\0")) == 129
    assert panel.glass() == screen("\n".join(text[n:n + 16] for n in range(0, 125, 16)))


def test_the_cursor_and_style_outlast_the_file(board, panel):
    for piece in ("\x1b[11ma", "b", "\x1b[3;2H", "c"):
        board.write(DEV, piece)
    assert panel.glass() == screen("ab\n\n c", font="5x7")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings_a_byte_at_a_time(board, panel, encoding):
    with board.batch(), board.open(DEV) as file:
        for byte in "5 €\r\ncafé".encode(encoding):
            file.write(bytes([byte]))
    assert panel.glass() == screen("5 €\ncafé")


@pytest.mark.parametrize("last_words, left", [
    (r"\033", ""), (r"\033[3;", ""), (r"\033]0;", ""), (r"\033[?2026h", ""), (r"\377\376a", ""),
    (r"\303", "Ã"),
])
def test_a_writer_that_dies_does_not_harm_the_next(board, panel, last_words, left):
    assert board.sh(f"exec > {DEV}; printf '{last_words}'; kill -9 $$", check=False).status == -9
    board.write(DEV, b"\xa92Hello")
    if "2026" in last_words:
        board.sleep(0.12)  # its frame was blank, so it stays open for 100 ms of its second
    assert panel.glass() == screen(left + "©2Hello")


def test_concurrent_writes_do_not_interleave(board, panel):
    panel.record()
    # Each overwrites the screen 4096 bytes long, so a mixture would show.
    texts = [(("\x1b[H" + letter * 128) * 31).ljust(4096, "\0") for letter in "ABCD"]
    batches = []
    for text in texts:
        memory, file = board.memory(text), board.open(DEV)
        with board.batch(background=True) as batch:
            for _ in range(5):
                file.write(memory)
        batches.append(batch)
    reader = board.open(DEV)
    while any(batch.running() for batch in batches):
        assert len(set(reader.pread(4096, 0)) - {10}) <= 1
    for batch in batches:
        batch.wait()
    assert panel.glass() in [screen((letter * 16 + "\n") * 8) for letter in "ABCD"]


def test_writev_is_one_update(board, quiet):
    board.open(DEV).writev(["ab", "\rc", "d"])
    assert quiet.history() == [screen(""), screen("cd")]


def test_ctrl_c_stops_a_huge_write(board, panel):
    memory = board.memory("0123456789abcde\n", repeat=4 << 20)
    file = board.open(DEV)
    with board.batch(background=True) as batch:
        write = file.write(memory)
    board.wait_for(lambda: board.read(DEV), 5)
    batch.interrupt()
    batch.wait()
    assert 0 < write.value < len(memory)
    assert panel.glass() == screen("0123456789abcde\n" * 8)

    job = board.spawn(f"exec dd if=/dev/zero bs=1M > {DEV}")
    board.wait_for(lambda: board.read(f"/proc/{job.pid}/comm") == b"dd\n", 5)
    board.sleep(0.1)
    job.kill(signal.SIGINT)
    assert job.wait().status == -signal.SIGINT


def test_bad_pointers(board, panel):
    board.write(DEV, "kept")
    file = board.open(DEV)
    for address in (0, 0xc0008000):
        with fails("EFAULT"):
            file.write(board.pointer(address, 8))
        with fails("EFAULT"):
            file.read(board.pointer(address, 8))
    assert panel.glass() == screen("kept")

    edge = board.memory("\rgood" + "\0" * 4091, at_edge=True)
    assert file.write(board.pointer(edge.address, 8192)) == 4096
    assert panel.glass() == screen("good")


def test_read(board, panel):
    board.write(DEV, "21°C   \n\n\x1b[3Gx\n\n")
    assert board.sh(f"cat {DEV}").out == "21°C\n\n  x\n"

    file = board.open(DEV, os.O_RDONLY)
    first = file.read(3)
    board.write(DEV, "\fchanged")
    assert (first + file.read()).decode() == "21°C\n\n  x\n"
    assert file.read() == b""
    file.lseek(0)
    assert file.read() == b"changed\n"
    with fails("EBADF"):
        file.write("no")


def test_nonblocking_writes_pass_a_transfer_in_progress(board, quiet):
    file = board.open(DEV, os.O_RDWR | os.O_NONBLOCK)
    assert file.poll(POLLIN | POLLOUT) == POLLIN | POLLOUT
    quiet.bus.hold()
    file.write("0")
    board.wait_for(quiet.bus.held, 1)
    with board.batch():
        for n in range(1, 1000):
            file.write(f"\r{n}")
    assert quiet.bus.held() and file.poll(POLLOUT, 50) == 0

    quiet.bus.release()
    assert file.poll(POLLOUT, 5000) == POLLOUT
    assert quiet.history() == [screen(""), screen("0"), screen("999")]


def test_fsync_waits_for_the_glass(board, quiet):
    file = board.open(DEV, os.O_RDWR | os.O_NONBLOCK)
    quiet.bus.hold()
    file.write("late")
    with board.batch(background=True) as batch:
        file.fsync()
    board.sleep(0.3)
    assert batch.running()
    quiet.bus.release()
    batch.wait()
    assert quiet.glass() == screen("late")
