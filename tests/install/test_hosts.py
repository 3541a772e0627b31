# SPDX-License-Identifier: GPL-2.0-only
"""Other hosts: how they find Debian, and that one where the board cannot work installs nothing.

The real apt reads archives that are made here, so nothing uses the network.
"""
import hashlib
import shutil
import subprocess

import pytest

from support.board.host import HERE, TOP, environment, run

# A host that has every package but QEMU.
DPKG_QUERY = """#!/bin/sh
case $* in
*Version*) echo {libc} ;;
*) {real} "$@" | grep -v qemu-system-arm
   echo "installed python3-pytest python3-pytest-xdist libelf1t64 libelf1 (= 1), other " ;;
esac
"""
APT_GET = """#!/bin/sh
case $1 in
-c) exec {real} "$@" ;;
*) echo "$@" >>{log} ;;
esac
"""


def publish(root, suite, label, packages):
    """Add a suite of {package: {path: text}} to the archive in `root`."""
    records = ""
    for name, files in packages.items():
        control = f"Package: {name}\nVersion: 1\nArchitecture: all\n"
        for path, text in {"DEBIAN/control": control, **files}.items():
            (root / name / path).parent.mkdir(parents=True, exist_ok=True)
            (root / name / path).write_text(text)
        run("dpkg-deb", "--build", root / name)
        deb = (root / f"{name}.deb").read_bytes()
        records += (f"{control}Filename: {name}.deb\nSize: {len(deb)}\n"
                    f"SHA256: {hashlib.sha256(deb).hexdigest()}\n\n")
    index = root / "dists" / suite / "main/binary-all/Packages"
    index.parent.mkdir(parents=True)
    index.write_text(records)
    digest = hashlib.sha256(records.encode()).hexdigest()
    (index.parents[2] / "Release").write_text(
        f"Label: {label}\nCodename: {suite}\nArchitectures: all\nComponents: main\n"
        f"Date: Sat, 01 Jan 2022 00:00:00 UTC\nSHA256:\n"
        f" {digest} {len(records)} main/binary-all/Packages\n")


class Host:
    """Its apt has only the sources given to it, and notes what it is asked to change."""

    def __init__(self, directory):
        self.directory, self.changes = directory, directory / "changes"
        self.debian = f"file:{directory}/debian"
        publish(directory / "debian", "bookworm", "Debian", {})
        publish(directory / "debian-security", "bookworm-security", "Debian-Security", {})
        for name in ("status", "sources.list"):
            (directory / name).touch()
        (directory / "apt.conf").write_text(
            f'Dir::Etc::sourcelist "{directory}/sources.list";\n'
            f'Dir::Etc::sourceparts "/dev/null";\nDir::State::status "{directory}/status";\n'
            'Acquire::AllowInsecureRepositories "true";\n')
        self.program("apt-get", APT_GET, log=self.changes)
        self.program("dpkg-query", DPKG_QUERY, libc="2.39-0ubuntu8")
        self.program("sudo", '#!/bin/sh\nexec "$@"\n')

    def program(self, name, script, **fields):
        (self.directory / name).write_text(script.format(real=shutil.which(name), **fields))
        (self.directory / name).chmod(0o755)

    def add_source(self, name, label, *packages, mirror=None):
        files = {"usr/sbin/debootstrap": f'DEF_MIRROR="{mirror or self.debian}"\n'}
        publish(self.directory / name, "own", label, dict.fromkeys(packages, files))
        with (self.directory / "sources.list").open("a") as sources:
            print(f"deb [trusted=yes] file:{self.directory / name} own main", file=sources)

    def run(self, *command, **variables):
        env = {name: value for name, value in environment().items() if "SSD1306_DEB" not in name}
        env.update(variables, APT_CONFIG=f"{self.directory}/apt.conf",
                   PATH=f"{self.directory}:{env['PATH']}")
        return subprocess.run(command, env=env, capture_output=True, text=True)

    def addresses(self, **variables):
        done = self.run(HERE / "archive", self.directory / "state", **variables)
        assert done.returncode == 0, done.stderr
        return [line.rstrip("/") for line in done.stdout.splitlines()[:2]]

    def refusal(self, target):
        done = self.run("make", "-s", "-C", TOP, target, "BOARD=false")
        assert done.returncode and "Nothing was installed." in done.stderr, done.stderr
        assert not self.changes.exists()
        return done.stderr


@pytest.fixture
def host(tmp_path):
    run(HERE / "prepare")
    return Host(tmp_path)


def test_debian_keeps_its_own_mirrors(host):
    host.add_source("other", "Another", "debootstrap", mirror="file:/nonexistent")
    host.add_source("debian", "Debian", "one")
    host.add_source("elsewhere", "Debian-Security", "two")
    publish(host.directory / "elsewhere", "bookworm-security", "Debian-Security", {})
    assert host.addresses() == [host.debian, f"file:{host.directory}/elsewhere"]


def test_ubuntu_learns_the_address_from_debootstrap_without_installing_it(host):
    host.add_source("ubuntu", "Ubuntu", "debootstrap")
    assert host.addresses() == [host.debian, f"{host.debian}-security"]
    assert not host.changes.exists()


def test_the_environment_names_a_mirror(host):
    host.add_source("ubuntu", "Ubuntu", "debootstrap", mirror="file:/nonexistent")
    assert host.addresses(SSD1306_DEBIAN=host.debian) == [host.debian, f"{host.debian}-security"]


def test_a_host_that_can_run_the_board_gets_what_it_lacks(host):
    host.add_source("ubuntu", "Ubuntu", "debootstrap", "qemu-system-arm")
    assert host.run(HERE / "prepare").returncode == 0
    assert host.changes.read_text().endswith("install --no-install-recommends qemu-system-arm\n")


@pytest.mark.parametrize("target", ["demo", "test"])
def test_an_old_host_is_refused(host, target):
    host.program("dpkg-query", DPKG_QUERY, libc="2.31-13")
    assert "Debian 12, Ubuntu 22.04 or later" in host.refusal(target)


def test_a_32_bit_host_is_refused(host):
    host.program("dpkg", "#!/bin/sh\necho armhf\n")
    assert "amd64 or arm64" in host.refusal("demo")


@pytest.mark.parametrize("packages, mirror, words", [
    (["debootstrap"], None, "cannot supply all of: qemu-system-arm"),
    (["qemu-system-arm"], None, "Set SSD1306_DEBIAN"),
    (["qemu-system-arm", "debootstrap"], "file:/nonexistent", "archive does not answer"),
])
def test_a_host_that_cannot_get_everything_gets_nothing(host, packages, mirror, words):
    host.add_source("ubuntu", "Ubuntu", *packages, mirror=mirror)
    assert words in host.refusal("demo")


def test_a_renamed_package_is_not_missing(host):
    done = host.run(TOP / "scripts/need", "--missing", "libelf1", "qemu-system-arm", "libelf1t6")
    assert done.stdout == "qemu-system-arm libelf1t6\n"


def test_a_host_without_apt_is_told_what_to_do(tmp_path):
    done = subprocess.run([TOP / "scripts/need", "qemu-system-arm"], env={"PATH": str(tmp_path)},
                          capture_output=True, text=True)
    assert done.returncode == 1 and "Debian container" in done.stderr
