# SPDX-License-Identifier: GPL-2.0-only
"""The module builds with W=1 and no warning, for each packaged kernel and architecture."""
import re
import shutil

import pytest

from support import sim
from support.board import PANEL, Board, build, kernels
from support.board.host import JOBS, run
from support.screen import screen


@pytest.mark.parametrize("arch", kernels.ARCHES)
@pytest.mark.parametrize("series", kernels.SERIES)
def test_no_warnings(checkout, tmp_path, series, arch):
    _, kbuild_arch, prefix = kernels.ARCHES[arch]
    top = shutil.copytree(checkout, tmp_path / "top")
    output = run("sh", "-c", '"$@" 2>&1', "sh", "make", "-s", JOBS, "-C", top, "module", "W=1",
                 f"KDIR={kernels.kdir(series, arch)}", f"ARCH={kbuild_arch}",
                 f"CROSS_COMPILE={prefix}")
    assert build.BTF_NOTE.sub("", output) == ""
    assert run("modinfo", "-F", "vermagic", top / "ssd1306.ko").startswith(f"{series}.")


def pretend(checkout, tmp_path, monkeypatch, kernel, header, *variables):
    """Build as for a kernel with other options, for the next Board to load."""
    top = shutil.copytree(checkout, tmp_path / "top")
    (top / "options.h").write_text(header)
    run("make", "-s", JOBS, "-C", kernel.kdir, f"M={top}", *kernel.make_variables, "W=1",
        f"KCFLAGS=-Werror -include {top}/options.h", *variables, "modules")
    monkeypatch.setenv("SSD1306_MODULE", str(top / "ssd1306.ko"))
    return top / "ssd1306.ko"


def test_an_old_laptop_keeps_its_acpi_backlight(checkout, tmp_path, monkeypatch):
    """Before Linux 6.1, ACPI withdrew its own as soon as one of type raw appeared."""
    kernel = kernels.get("5.10")
    pretend(checkout, tmp_path, monkeypatch, kernel, "#define CONFIG_ACPI_VIDEO 1\n")
    with Board(kernel) as board:
        sim.Bus(board, PANEL)
        assert board.sh("cat /sys/class/backlight/*/type").out == "platform\n"


def test_without_framebuffers_backlights_spi_or_ttys(checkout, tmp_path, monkeypatch):
    """Built as for a kernel that lacks them, the module needs nothing of theirs, and works."""
    options = ["CONFIG_FB", "CONFIG_FB_CORE", "CONFIG_FB_DEFERRED_IO",
               "CONFIG_BACKLIGHT_CLASS_DEVICE", "CONFIG_SPI", "CONFIG_SPI_MASTER", "CONFIG_TTY"]
    kernel = kernels.get("6.12")
    module = pretend(checkout, tmp_path, monkeypatch, kernel,
                     "".join(f"#undef {option}\n" for option in options),
                     *(f"{option}=" for option in options))
    assert not re.findall(r"\bfb_|framebuffer|backlight|spi_|tty_", run("nm", "-u", module))

    with Board(kernel) as board:
        board.load(fbdev=1)
        chip = sim.Bus(board, PANEL).chips[0x3c]
        board.write("/dev/ssd1306", "plain")
        assert chip.glass() == screen("plain")
        assert any("fbdev=1 needs" in line for line in board.dmesg())
