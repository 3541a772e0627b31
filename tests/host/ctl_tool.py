# SPDX-License-Identifier: GPL-2.0-only
"""Builds the tools for the host with ASan and UBSan, and runs them with no panel."""
import functools
import os
import re
import subprocess

from support.board.host import BUILD, JOBS, TOP, lock, need, run
from support.ctl_samples import decode

NO_PANEL = "/nonexistent/ssd1306"
SANITIZER_STATUS = 99


@functools.cache
def directory():
    need("gcc", "libc6-dev", "make")
    run(TOP / "scripts/libraries")
    out = BUILD / "host/userspace"
    with lock(out):
        run("make", "-s", JOBS, "-C", TOP / "userspace", f"O={out}",
            "CFLAGS=-O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all")
    return out


def tool(name, *arguments, stdin=b"", warns=False, variables=(), **options):
    # The tools exit at an error without freeing, so leaks count only against a success.
    env = dict(os.environ, SSD1306_DEVICE=NO_PANEL, LSAN_OPTIONS="exitcode=0",
               UBSAN_OPTIONS=f"exitcode={SANITIZER_STATUS}")
    env.update(variables)
    done = subprocess.run([directory() / name, *arguments], input=stdin, env=env, timeout=60,
                          **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options})
    done.stderr = done.stderr.decode(errors="replace")
    assert done.returncode in (0, 1, 2), done.stderr
    assert not re.search("ERROR: AddressSanitizer|runtime error", done.stderr), done.stderr
    assert done.returncode or bool(done.stderr) == warns, done.stderr
    assert "LeakSanitizer" not in done.stderr or done.returncode, done.stderr
    return done


def ctl(*arguments, **options):
    return tool("ssd1306ctl", *arguments, **options)


def preview(data, *options, size="128x64"):
    done = ctl("image", "-", "--size", size, "--output", "-", *options, stdin=data)
    assert done.returncode == 0, done.stderr
    return done.stdout


def glass(data, *options, size="128x64"):
    """What `ssd1306ctl image` would show."""
    return decode(preview(data, *options, size=size))


def frames(data, *options, size="128x64"):
    width, height = map(int, size.split("x"))
    length = len(f"P4\n{width} {height}\n") + -(-width // 8) * height
    files = preview(data, "--format", "pbm", *options, size=size)
    return [decode(files[start:start + length]) for start in range(0, len(files), length)]


def warning(data, *options):
    """What `ssd1306ctl image` would show, and the warning that it gives."""
    done = ctl("image", "-", "-s", "128x64", "-o", "-", *options, stdin=data, warns=True)
    assert done.returncode == 0, done.stderr
    return decode(done.stdout), done.stderr


@functools.cache
def paper_panel():
    library = directory() / "paper_panel.so"
    with lock(library):
        run("gcc", "-shared", "-fPIC", "-Wall", "-Werror", "-I", TOP, "-o", f"{library}.new",
            TOP / "tests/host/paper_panel.c")
        os.replace(f"{library}.new", library)
    return library


def on_paper(*arguments, **options):
    """Run a verb that draws only pixels, on a stand-in panel; return its screen and messages."""
    done = ctl(*arguments, **options, variables={
        "SSD1306_DEVICE": "/dev/null", "LD_PRELOAD": str(paper_panel()),
        "ASAN_OPTIONS": "verify_asan_link_order=0"})
    return decode(done.stdout), done.stderr


def refusal(data, *options):
    """The message with which `ssd1306ctl image` refuses a file."""
    done = ctl("image", "-", "--size", "128x64", "--output", "-", *options, stdin=data)
    assert (done.returncode, done.stdout) == (1, b"")
    return done.stderr
