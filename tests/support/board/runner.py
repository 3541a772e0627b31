# SPDX-License-Identifier: GPL-2.0-only
"""Runs the test suites side by side, and adds up their results."""
import collections
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

from . import kernels, rootfs
from .host import TOP, environment, need, say

NO_TESTS = 5  # pytest's exit status
DEBUG_SHARDS = 2
MAINLINE = "tests/guest/test_mainline.py"


def _count(report):
    """A test that fails and then fails its teardown too is listed twice, and counts once."""
    tags = collections.defaultdict(set)
    for case in ElementTree.parse(report).iter("testcase"):
        tags[case.get("classname"), case.get("name")].update(child.tag for child in case)
    return collections.Counter(
        "failed" if found & {"failure", "error"} else "skipped" if "skipped" in found else "passed"
        for found in tags.values())


def _run_suite(name, arguments):
    with tempfile.TemporaryDirectory(prefix="board-") as directory:
        report = Path(directory) / "report.xml"
        command = [sys.executable, "-u", "-m", "pytest", "-q", f"--junitxml={report}", *arguments]
        with subprocess.Popen(command, cwd=TOP, env=environment(), stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace") as pytest:
            for line in pytest.stdout:
                if str(report) not in line:
                    print(f"{name:8}| {line}", end="", flush=True)
        counts = _count(report) if report.exists() else collections.Counter()
    if pytest.returncode not in (0, NO_TESTS) and not counts["failed"]:
        say(f"{name}: pytest ended with status {pytest.returncode}")
        counts["failed"] += 1
    return counts


def main(debug, nfs, options):
    need("python3-pytest", "gcc", "libc6-dev", *kernels.BOARD_PACKAGES)
    for name in ["debug"] if debug or nfs else kernels.SERIES:
        say(f"building for the {name} kernel")
        rootfs.complete(kernels.get(name))

    if nfs:
        suites = {"nfs": ["tests/install/nfs"]}
    elif debug:
        suites = {f"debug {i}": ["tests/guest", "--kernel=debug", f"--shard={i}/{DEBUG_SHARDS}"]
                  for i in range(1, DEBUG_SHARDS + 1)}
    else:
        # Only one kernel runs mainline's drivers; apart, the two kernels finish together.
        suites = {name: ["tests/guest", f"--kernel={name}", f"--ignore={MAINLINE}"]
                  for name in kernels.SERIES}
        suites["mainline"] = [MAINLINE]
        suites["host"] = ["tests/host"]
    with ThreadPoolExecutor(len(suites)) as pool:
        results = pool.map(lambda name: _run_suite(name, suites[name] + options), suites)
        total = sum(results, collections.Counter())

    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return int(total["failed"] > 0 or total["passed"] == 0)
