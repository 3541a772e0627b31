# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures of the tests that run on the host."""
import pytest

from support.rig import Rig


@pytest.fixture(scope="module")
def rig_process():
    with Rig() as process:
        yield process


@pytest.fixture
def rig(rig_process):
    """core/ on a blank 128x64 SSD1306."""
    return rig_process.panel()
