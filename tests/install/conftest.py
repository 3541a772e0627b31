# SPDX-License-Identifier: GPL-2.0-only
"""What the installation tests share: the built trees, a copy of the project, and the sandbox."""
import shutil

import pytest

from support.board import debian
from support.board.host import TOP, need, run
from sandbox import Sandbox

need("cpp", "device-tree-compiler", "git", "kmod", "libstb-dev", "make", "python3-libfdt")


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


@pytest.fixture
def sandbox(tmp_path_factory):
    with Sandbox(tmp_path_factory.mktemp("layers")) as box:
        yield box
