# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel headers, each with its own suite's compiler, made to work from the cache."""
import re
import shlex
import shutil

from . import debian
from .host import cached, say

# Debian's architecture: its kernel flavour, kbuild's ARCH and the compiler's prefix
ARCHES = {
    "armhf": ("armmp", "arm", "arm-linux-gnueabihf-"),
    "arm64": ("arm64", "arm64", "aarch64-linux-gnu-"),
    "amd64": ("amd64", "x86", "x86_64-linux-gnu-"),
}
# A series: its suite, and its meta-package less the flavour
STABLE = {
    "5.10": ("bullseye", "linux-headers"),
    "6.1": ("bookworm", "linux-headers"),
    "6.12": ("bookworm", "linux-headers-6.12"),
}
# Stands for whatever series these suites have moved on to.
NEWEST = "newest"
MOVING_SUITES = ("unstable", "stable-backports")


def triplet(arch):
    """As the compiler's package spells it."""
    return ARCHES[arch][2].rstrip("-").replace("_", "-")


def version_key(version):
    return tuple(int(number) for number in re.match(r"[\d.]*\d", version)[0].split("."))


def _compiler(suite, arch, gcc):
    """A directory with the suite's compiler and pahole, ready to run on this host."""
    host = debian.host_arch()

    def fill(directory):
        apt = debian.Apt(host, suite)
        # Only the modules of 64-bit kernels after 5.10 have BTF.
        wanted = [gcc if arch == host else f"{gcc}-{triplet(arch)}",
                  *([] if arch == "armhf" or suite == "bullseye" else ["pahole"])]
        apt.unpack(directory, *apt.closure(*wanted))
        debian.use_own_libraries(directory, directory)

    return cached(f"compiler-{suite}-{gcc}-{arch}", fill)


def _unpack_kbuild(directory, suite, arch, kbuild):
    apt = debian.Apt(debian.host_arch(), suite)
    apt.unpack(directory, kbuild)
    apt.unpack(directory / "host", *apt.closure(*apt.dependencies(kbuild, r"(z?lib).*")))
    debian.use_own_libraries(directory / "usr/lib" / kbuild, directory / "host")
    if arch == "armhf":
        # A 64-bit modpost misjudges the size of 32-bit device tables, so emulate the armhf one.
        root, name = directory / "armhf", f"usr/lib/{kbuild}/scripts/mod/modpost.real-lsb-32"
        debian.Apt("armhf", suite).unpack(root, kbuild, "libc6")
        if not (root / "lib").exists():
            (root / "lib").symlink_to("usr/lib")
        command = shlex.join(["qemu-arm", "-L", str(root), str(root / name)])
        (directory / name).write_text(f'#!/bin/sh\nexec {command} "$@"\n')


def _unpack(directory, arch, suite, meta):
    apt = debian.Apt(arch, suite)
    headers = apt.dependency(f"{meta}-{ARCHES[arch][0]}", r"linux-headers-\d.*")
    apt.unpack(directory, headers, *apt.dependencies(headers, r"linux-(headers|base)-\d.*"))
    _unpack_kbuild(directory, suite, arch, apt.dependency(headers, r"linux-kbuild-.*"))

    kdir = directory / "usr/src" / headers
    makefile, variables = kdir / "Makefile", kdir / ".kernelvariables"
    makefile.write_text(makefile.read_text().replace("/usr/src/", f"{directory}/usr/src/"))
    programs = _compiler(suite, arch, re.search(r"gcc-\d+", variables.read_text())[0]) / "usr/bin"
    with variables.open("a") as file:
        file.write(f"override CROSS_COMPILE = {programs}/{ARCHES[arch][2]}\n"
                   f"override PAHOLE = {programs}/pahole\n")
    (directory / "kdir").symlink_to(kdir.relative_to(directory))
    (directory / "suite").write_text(suite)


def _unpack_newest(directory, arch):
    """A suite may be broken, or list packages that it does not serve: then the next one does."""
    versions = {}
    for suite in MOVING_SUITES:
        try:
            versions[suite] = debian.Apt(arch, suite).version(f"linux-headers-{ARCHES[arch][0]}")
        except debian.Unavailable as error:
            say(f"passing over {suite}: {str(error).splitlines()[-1]}")
    for suite in sorted(versions, key=lambda suite: version_key(versions[suite]), reverse=True):
        try:
            return _unpack(directory, arch, suite, "linux-headers")
        except debian.Unavailable as error:
            say(f"passing over {versions[suite]} of {suite}: {str(error).splitlines()[-1]}")
            shutil.rmtree(directory)
            directory.mkdir()
    raise debian.Unavailable(f"no {arch} kernel came from {' or '.join(MOVING_SUITES)}")


def fetch(series, arch):
    """The cache's directory for these headers, in which `kdir` is a link to them."""
    def fill(directory):
        if series == NEWEST:
            _unpack_newest(directory, arch)
        else:
            _unpack(directory, arch, *STABLE[series])

    return cached(f"headers-{series}-{arch}", fill)


def release(series, arch):
    return (fetch(series, arch) / "kdir").resolve().name.removeprefix("linux-headers-")


def origin(series, arch):
    """The apt that these headers came from, and their kernel's release."""
    suite = (fetch(series, arch) / "suite").read_text() if series == NEWEST else STABLE[series][0]
    return debian.Apt(arch, suite), release(series, arch)
