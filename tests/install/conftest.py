# SPDX-License-Identifier: GPL-2.0-only
"""What the installation tests share: the built trees, a copy of the project, and the sandbox."""
import shutil

import pytest

from support.board import debian
from support.board.host import TOP, need, run
from sandbox import Sandbox

need("cpp", "device-tree-compiler", "git", "kmod", "make", "python3-libfdt")
run(TOP / "scripts/libraries")


@pytest.fixture(scope="session")
def dtbs():
    """The directory that `make dtbs` fills."""
    run("make", "-C", TOP, "dtbs", f"KSRC={debian.kernel_source()}")
    return TOP / "build/dts"


@pytest.fixture(scope="session")
def checkout(tmp_path_factory):
    """The project's files as they are now, committed or not, with nothing built."""
    directory = tmp_path_factory.mktemp("checkout")
    for name in run("git", "-C", TOP, "ls-files", "-zco", "--exclude-standard").split("\0"):
        if (TOP / name).is_file():
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(TOP / name, directory / name)
    return directory


@pytest.fixture(scope="session")
def small_checkout(checkout, tmp_path_factory):
    """The same with a module that does nothing, for tests of where files go."""
    top = shutil.copytree(checkout, tmp_path_factory.mktemp("small") / "top",
                          ignore=shutil.ignore_patterns("build"))
    (top / "Kbuild").write_text("obj-m := ssd1306.o\nssd1306-y := ssd1306_chr.o\n")
    (top / "ssd1306_chr.c").write_text('#include <linux/module.h>\nMODULE_LICENSE("GPL");\n'
                                       'MODULE_ALIAS("i2c:ssd1306-128x32");\n')
    return top


@pytest.fixture
def sandbox(tmp_path_factory):
    with Sandbox(tmp_path_factory.mktemp("layers")) as box:
        yield box
