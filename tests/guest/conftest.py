# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures of the tests that run on the virtual board."""
import pytest

from support import sim
from support.board import PANEL, Board, SetupError, kernels, rootfs


@pytest.fixture(scope="session")
def kernel(pytestconfig):
    """The kernel chosen by --kernel, for a test that boots a Board of its own."""
    with pytestconfig.pluginmanager.getplugin("capturemanager").global_and_fixture_disabled():
        try:
            chosen = kernels.get(pytestconfig.getoption("kernel"))
            rootfs.complete(chosen)
        except SetupError as error:
            pytest.exit(str(error), pytest.ExitCode.INTERRUPTED)
    return chosen


@pytest.fixture(scope="session")
def running_board(kernel):
    """A function that gives the session's board, booting it if it is not running."""
    booted = []

    def get():
        if booted and not booted[0].running:
            booted.pop().close()
        if not booted:
            booted.append(Board(kernel))
        return booted[0]

    yield get
    if booted:
        booted[0].finish()


@pytest.fixture
def board(running_board):
    """The board as it was after boot. A kernel report or a protocol violation fails the test."""
    board = running_board()
    yield board
    board.reset()


@pytest.fixture
def panel(board):
    """The chip of a 128x64 SSD1306 behind /dev/ssd1306. Its adapter is `panel.bus`."""
    return sim.Bus(board, PANEL).chips[0x3c]


@pytest.fixture
def quiet(board):
    """`panel` with no health check, so that all on the wire is what the test caused."""
    board.load(health_check=0, splash=0)
    chip = sim.Bus(board, PANEL).chips[0x3c]
    chip.wire()
    chip.record()
    return chip
