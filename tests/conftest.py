# SPDX-License-Identifier: GPL-2.0-only
"""Options and reporting that all the tests share."""
from support.board import kernels
from support.model import Glass


def pytest_addoption(parser):
    parser.addoption("--kernel", choices=kernels.NAMES, default="6.12",
                     help="the kernel that guest tests run on")
    parser.addoption("--shard", default="1/1", metavar="I/N",
                     help="run every Nth test, starting with the Ith")


def pytest_collection_modifyitems(config, items):
    first, step = map(int, config.getoption("shard").split("/"))
    debug = config.getoption("kernel") == "debug"
    wanted = [item for item in items if debug or not item.get_closest_marker("debug_only")]
    wanted = wanted[first - 1::step]
    config.hook.pytest_deselected(items=list(set(items) - set(wanted)))
    items[:] = wanted


def pytest_assertrepr_compare(op, left, right):
    if op == "==" and isinstance(left, Glass) and isinstance(right, Glass):
        return left.explain(right)
