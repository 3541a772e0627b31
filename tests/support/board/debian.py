# SPDX-License-Identifier: GPL-2.0-only
"""Fetches and unpacks Debian packages of any architecture, without root."""
import contextlib
import functools
import re
import tempfile
import time
from pathlib import Path

from .host import CACHE, SetupError, cached, lock, need, run, say

LISTS_SECONDS = 3600
ADVICE = ("The board is made of Debian 12 (bookworm) packages, from its main and security suites.\n"
          "Check the network and apt's sources, or use a Debian 12 container.")

# The host's sources and proxies apply; its package database and update hooks do not.
APT_CONF = """
APT::Architecture "{arch}";
#clear APT::Architectures;
APT::Architectures {{ "{arch}"; }};
APT::Install-Recommends "false";
APT::Sandbox::User "root";
Acquire::Languages "none";
Acquire::Retries "3";
Dir::State "{state}";
Dir::State::status "{state}/status";
Dir::Cache "{state}";
Dir::Cache::pkgcache "pkgcache.bin";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
"""


@functools.cache
def host_arch():
    need("dpkg")
    return run("dpkg", "--print-architecture").strip()


class Apt:
    """A private apt for one architecture. Making one may use the network."""

    def __init__(self, arch):
        need("apt")
        self.arch = arch
        self.state = CACHE / "apt" / arch
        stamp = self.state / "updated"
        with lock(self.state):
            if stamp.exists() and time.time() - stamp.stat().st_mtime < LISTS_SECONDS:
                return
            say(f"fetching the list of Debian's {arch} packages")
            for name in ("lists", "archives"):
                (self.state / name / "partial").mkdir(parents=True, exist_ok=True)
            (self.state / "status").touch()
            (self.state / "apt.conf").write_text(APT_CONF.format(arch=arch, state=self.state))
            # A broken third-party source is no reason to stop: a missing package will be.
            with contextlib.suppress(SetupError):
                self._run("apt-get", "update", "--error-on=any")
                stamp.touch()

    def _run(self, program, *arguments, **options):
        try:
            return run(program, "-c", self.state / "apt.conf", *arguments, **options)
        except SetupError as error:
            raise SetupError(f"{error}{ADVICE}") from None

    def dependency(self, package, pattern):
        """The name of the package that `package` depends on and that matches `pattern`."""
        listing = self._run("apt-cache", "depends", package)
        match = re.search(rf"Depends: ({pattern})$", listing, re.M)
        if not match:
            raise SetupError(f"apt cannot supply {package} for {self.arch}.\n{ADVICE}")
        return match[1]

    def closure(self, *packages):
        """The packages and what they depend on, but Perl only if named: it is large."""
        names = re.findall(r"^Inst (\S+)", self._run("apt-get", "-s", "install", *packages), re.M)
        return [name for name in names if "perl" in packages or "perl" not in name]

    def unpack(self, directory, *packages):
        say(f"fetching for {self.arch}: {' '.join(packages)}")
        with tempfile.TemporaryDirectory(dir=self.state) as downloads:
            self._run("apt-get", "download", *packages, cwd=downloads)
            for deb in sorted(Path(downloads).glob("*.deb")):
                run("dpkg-deb", "-x", deb, directory)


def guest_packages(*packages, dependencies=True):
    """A directory in which these armhf packages are unpacked."""
    def fill(directory):
        apt = Apt("armhf")
        apt.unpack(directory, *(apt.closure(*packages) if dependencies else packages))

    return cached(f"armhf/{'_'.join(packages)}{'' if dependencies else '.alone'}", fill)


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
