# SPDX-License-Identifier: GPL-2.0-only
"""Fetches and unpacks Debian packages of any suite and architecture, without root."""
import functools
import os
import re
import tempfile
import time
from pathlib import Path

from .host import CACHE, HERE, SetupError, cached, lock, need, run, say

LISTS_SECONDS = 3600
# The guest's programs are this suite's, whatever the host runs.
BOARD_SUITE = "bookworm"
# Fonts and tables that the tests read come from here, so that every host checks the same ones.
DATA_SUITE = "trixie"
# What a suite is read together with.
COMPANIONS = {"bookworm": ["bookworm-security"], "stable-backports": ["stable"]}

# The host's proxies apply; its sources, pins, package database and update hooks do not.
APT_CONF = """
APT::Architecture "{arch}";
#clear APT::Architectures;
APT::Architectures {{ "{arch}"; }};
APT::Install-Recommends "false";
APT::Sandbox::User "root";
Acquire::Languages "none";
Acquire::Retries "3";
APT::Default-Release "";
Dir::Etc::sourcelist "{state}/sources.list";
Dir::Etc::sourceparts "/dev/null";
Dir::Etc::preferences "{state}/preferences";
Dir::Etc::preferencesparts "/dev/null";
Dir::State "{state}";
Dir::State::lists "{state}/lists";
Dir::State::status "{state}/status";
Dir::Cache "{state}";
Dir::Cache::pkgcache "pkgcache.bin";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
"""


# Backports would otherwise lose to the release that they are for.
PREFERENCES = "Package: *\nPin: release o=Debian Backports\nPin-Priority: 500\n"


class Unavailable(SetupError):
    """Debian's archive did not supply something."""


@functools.cache
def host_arch():
    return run("dpkg", "--print-architecture").strip()


def _fresh(path):
    return path.exists() and time.time() - path.stat().st_mtime < LISTS_SECONDS


@functools.cache
def _archive():
    """The addresses of Debian's archive and of its security archive, and their keyring."""
    state = CACHE / "apt/host"
    with lock(state):
        return run(HERE / "archive", state).splitlines()


def _sources(suite):
    main, security, keyring = _archive()
    return "".join(
        f"deb [signed-by={keyring}] {security if 'security' in name else main} {name} main\n"
        for name in [suite, *COMPANIONS.get(suite, [])])


class Apt:
    """A private apt for one architecture and suite. Making one may use the network."""

    def __init__(self, arch, suite=BOARD_SUITE):
        self.arch, self.suite = arch, suite
        self.state = CACHE / "apt" / f"{suite}-{arch}"
        stamp = self.state / "updated"
        with lock(self.state):
            if _fresh(stamp):
                return
            say(f"fetching the list of Debian's packages: {suite}, {arch}")
            for name in ("lists", "archives"):
                (self.state / name / "partial").mkdir(parents=True, exist_ok=True)
            (self.state / "status").touch()
            (self.state / "preferences").write_text(PREFERENCES)
            (self.state / "sources.list").write_text(_sources(suite))
            (self.state / "apt.conf").write_text(APT_CONF.format(arch=arch, state=self.state))
            self._run("apt-get", "update", "--error-on=any")
            stamp.touch()

    def _run(self, program, *arguments, **options):
        try:
            return run(program, "-c", self.state / "apt.conf", *arguments, **options)
        except SetupError as error:
            raise Unavailable(str(error).rstrip()) from None

    def _field(self, package, name):
        record = self._run("apt-cache", "show", "--no-all-versions", package)
        return "".join(re.findall(rf"^{name}: (.*)", record, re.M)[:1])

    def version(self, package):
        return self._field(package, "Version")

    def dependencies(self, package, pattern):
        """The names that `package` depends on and that match `pattern`."""
        names = re.findall(r"(?:^|, )([^ ,:]+)", self._field(package, "Depends"))
        return [name for name in names if re.fullmatch(pattern, name)]

    def dependency(self, package, pattern):
        for name in self.dependencies(package, pattern):
            return name
        raise Unavailable(f"{package} of {self.suite}, {self.arch} depends on no {pattern}")

    def closure(self, *packages):
        """The packages and what they depend on, but Perl only if named: it is large."""
        names = re.findall(r"^Inst (\S+)", self._run("apt-get", "-s", "install", *packages), re.M)
        return [name for name in names if "perl" in packages or "perl" not in name]

    def unpack(self, directory, *packages):
        more = f" and {len(packages) - 4} more" if len(packages) > 4 else ""
        say(f"fetching from {self.suite}, {self.arch}: {' '.join(packages[:4])}{more}")
        with tempfile.TemporaryDirectory(dir=self.state) as downloads:
            self._run("apt-get", "download", *packages, cwd=downloads)
            for deb in sorted(Path(downloads).glob("*.deb")):
                run("dpkg-deb", "-x", deb, directory)


def use_own_libraries(directory, root):
    """Make the programs below `directory` run on the loader and libraries unpacked in `root`.

    Another release's programs then work on this host, with no chroot and so with no privilege.
    """
    libraries = sorted([*root.glob("lib/*-linux-gnu"), *root.glob("usr/lib/*-linux-gnu")])
    loader = next(path for each in libraries for path in each.glob("ld-linux-*"))
    machine = loader.read_bytes()[18:20]
    for path in directory.rglob("*"):
        if path.is_symlink() or not path.is_file() or not os.access(path, os.X_OK):
            continue
        with path.open("rb") as file:
            start = file.read(4096)
        if (start.startswith(b"\x7fELF") and start[18:20] == machine and ".so" not in path.name
                and loader.name.encode() in start):
            # Unlike a RUNPATH, an RPATH also finds the libraries' libraries.
            run("patchelf", "--force-rpath", "--set-rpath", ":".join(map(str, libraries)), path)
            run("patchelf", "--set-interpreter", loader, path)


def guest_packages(*packages, dependencies=True):
    """A directory in which these armhf packages are unpacked."""
    def fill(directory):
        apt = Apt("armhf")
        apt.unpack(directory, *(apt.closure(*packages) if dependencies else packages))

    return cached(f"armhf/{'_'.join(packages)}{'' if dependencies else '.alone'}", fill)


def data(*packages, suite=DATA_SUITE):
    """A directory in which these packages are unpacked, without what they depend on."""
    return cached(f"data-{suite}/{'_'.join(packages)}",
                  lambda directory: Apt(host_arch(), suite).unpack(directory, *packages))


def run_guest_program(root, program, *arguments):
    """Run a program of guest_packages() on the host, and return its output."""
    need("qemu-user")
    return run("qemu-arm", "-L", root, root / program, *arguments)


def kernel_source():
    """The unpacked source of Debian's Linux 6.12."""
    name = "linux-source-6.12"

    def fill(directory):
        need("xz-utils")
        Apt(host_arch()).unpack(directory, name)
        say("unpacking the kernel's source")
        tarball = directory / f"usr/src/{name}.tar.xz"
        run("tar", "-xf", tarball, "--no-same-owner", "-C", directory)
        tarball.unlink()

    return cached("source", fill) / name
