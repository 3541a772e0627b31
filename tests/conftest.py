# SPDX-License-Identifier: GPL-2.0-only
"""Options and reporting that all the tests share."""
from support.board import kernels
from support.model import Glass


def pytest_addoption(parser):
    parser.addoption("--kernel", choices=kernels.NAMES, default=kernels.DEFAULT,
                     help="the kernel that guest tests run on")


def pytest_collection_modifyitems(config, items):
    if config.getoption("kernel") != "debug":
        unwanted = {item for item in items if item.get_closest_marker("debug_only")}
        config.hook.pytest_deselected(items=list(unwanted))
        items[:] = [item for item in items if item not in unwanted]


def pytest_assertrepr_compare(op, left, right):
    if op == "==" and isinstance(left, Glass) and isinstance(right, Glass):
        return left.explain(right)
