# SPDX-License-Identifier: GPL-2.0-only
"""The module builds with W=1 and no warning, for each packaged kernel and architecture."""
import re
import shutil

import pytest

from board import kernels
from board.host import JOBS, run


@pytest.mark.parametrize("arch", kernels.ARCHES)
@pytest.mark.parametrize("series", kernels.SERIES)
def test_no_warnings(checkout, tmp_path, series, arch):
    _, kbuild_arch, prefix = kernels.ARCHES[arch]
    top = shutil.copytree(checkout, tmp_path / "top")
    output = run("sh", "-c", '"$@" 2>&1', "sh", "make", "-s", JOBS, "-C", top, "module", "W=1",
                 f"KDIR={kernels.kdir(series, arch)}", f"ARCH={kbuild_arch}",
                 f"CROSS_COMPILE={prefix}")
    # Debian's 64-bit 6.1 headers make kbuild say this of every module.
    assert re.sub(r"Skipping BTF generation .*\n", "", output) == ""
    assert run("modinfo", "-F", "vermagic", top / "ssd1306.ko").startswith(f"{series}.")
