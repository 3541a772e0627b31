# SPDX-License-Identifier: GPL-2.0-only
"""make setup, with the real apt, dpkg and DKMS in a sandbox that passes for another machine."""
import re

import pytest

from support.board import kernels
from support.board.host import TOP, SetupError, need

CONFIG = "/boot/firmware/config.txt"
MODEL = "/sys/firmware/devicetree/base/model"


def pose(sandbox, release, machine=None, architecture=None):
    """Stand-ins for the programs that ask the running kernel, which is the host's."""
    scripts = {
        "uname": f'case $1 in -r) echo {release} ;; -m) echo {machine or "$(/bin/uname -m)"} ;; '
                 '*) /bin/uname "$@" ;; esac',
        "modinfo": f'exec /sbin/modinfo -k {release} "$@"',
        "modprobe": "exit 0",
        "dtparam": "exit 1",
    }
    if architecture:
        scripts["dpkg"] = f"echo {architecture}"
    for name, script in scripts.items():
        sandbox.write(f"/run/bin/{name}", f"#!/bin/sh\n{script}\n", "755")
    return lambda *command: sandbox.run("env", "-u", "SUDO_USER",
                                        "PATH=/run/bin:/usr/sbin:/usr/bin", *command)


def test_from_make_install_to_the_packages_and_back_to_nothing(sandbox, small_checkout):
    need("dkms", "iproute2")
    kernel = kernels.get("6.12")
    sandbox.add_kernel(kernel)
    run = pose(sandbox, kernel.release)
    sandbox.write(MODEL, "Raspberry Pi 5 Model B Rev 1.0")
    sandbox.write(CONFIG, "dtparam=audio=on\n")
    for name in ("start4.elf", "overlays/README"):
        sandbox.write(f"/boot/firmware/{name}", "")

    def make(*arguments):
        return run("DEB_BUILD_OPTIONS=noopt", "make", "-s", "-C", small_checkout,
                   *kernel.make_variables, *arguments)

    make("install-module")
    before = sandbox.changes()
    with pytest.raises(SetupError, match="'45' is not 0, 90"):
        make("setup", "FLAGS=--rotation 45")
    assert "Would install" in make("setup", "FLAGS=--dry-run")
    assert sandbox.changes() == before

    assert "Reboot now" in make("setup", "FLAGS=--size 128x32")
    assert "\ndtoverlay=ssd1306-rpi,size=128x32\n" in run("cat", CONFIG)
    assert "/updates/dkms/" in run("modinfo", "-n", "ssd1306")
    assert "/var/lib/ssd1306/installed" not in sandbox.changes()
    assert not list(small_checkout.glob("build"))

    again = make("setup")
    assert "installed already" in again and "No file needs a change" in again

    run("dpkg", "--purge", "ssd1306-dkms", "ssd1306-tools")
    assert run("cat", CONFIG) == "dtparam=audio=on\n"
    assert [path for path in sandbox.changes() if "ssd1306" in path] == []


def system(sandbox, release, installed, served, architecture="arm64", machine="aarch64"):
    """`installed` has NAME[:ARCH][=VERSION][>DEPENDENCY], and its first holds the kernel."""
    def stanzas(words, extra=""):
        for word in words.split():
            name, arch, version, depends = re.fullmatch(
                r"([^:=>]+)(?::(\w+))?(?:=([^>]+))?(?:>(.*))?", word).groups()
            yield (f"Package: {name}\nVersion: {version or 1}\nArchitecture: {arch or 'all'}\n"
                   f"Maintainer: none\nDescription: none\n{extra}" +
                   f"Depends: {depends} (= 1)\n" * bool(depends) + "\n")

    sandbox.run("sh", "-ec", 'rm -rf /etc/apt/sources.list.d/* /var/lib/apt/lists/*; mkdir -p "$1"',
                "sh", f"/lib/modules/{release}")
    sandbox.write("/var/lib/dpkg/status",
                  "".join(stanzas(installed, "Status: install ok installed\n")))
    sandbox.write(f"/var/lib/dpkg/info/{re.split('[:= ]', installed)[0]}.list",
                  f"/lib/modules/{release}/kernel\n")
    sandbox.write("/run/archive/Packages", "".join(stanzas(served, "Filename: x\nSize: 1\n")))
    sandbox.write("/etc/apt/sources.list", "deb [trusted=yes] file:/run/archive ./\n")
    sandbox.run("apt-get", "update")
    return pose(sandbox, release, machine, architecture)


def versioned(release, *metas):
    return (release, " ".join([f"linux-image-{release}",
                               *(f"{meta}>linux-image-{release}" for meta in metas)]))


@pytest.mark.parametrize("release, installed, others, wanted", [
    ("6.12.47+rpt-rpi-v8",
     "linux-image-6.12.47+rpt-rpi-v8 linux-image-rpi-v8>linux-image-6.12.62+rpt-rpi-v8 "
     "linux-image-rpi-2712>linux-image-6.12.62+rpt-rpi-2712", "linux-headers-rpi-2712",
     "linux-headers-6.12.47+rpt-rpi-v8 linux-headers-rpi-v8"),
    ("6.1.21-v8+", "raspberrypi-kernel=1:1.2023", "raspberrypi-kernel-headers=1:1.2024",
     "raspberrypi-kernel-headers=1:1.2023"),
    (*versioned("6.12.57+deb13-arm64", "linux-image-arm64"), "linux-headers-rt-arm64",
     "linux-headers-6.12.57+deb13-arm64 linux-headers-arm64"),
    (*versioned("6.8.0-1040-raspi", "linux-image-raspi"), "linux-headers-generic",
     "linux-headers-6.8.0-1040-raspi linux-headers-raspi"),
    (*versioned("6.8.0-87-generic", "linux-image-generic-hwe-22.04"), "linux-headers-generic",
     "linux-headers-6.8.0-87-generic linux-headers-generic-hwe-22.04"),
    ("6.12.58-current-rockchip64", "linux-image-current-rockchip64=25.8",
     "linux-headers-current-rockchip64=25.11", "linux-headers-current-rockchip64=25.8"),
    (*versioned("6.18.4-arm64-k3-r12", "bbb.io-kernel-6.18-k3"), "bbb.io-headers-6.12-k3",
     "linux-headers-6.18.4-arm64-k3-r12 bbb.io-headers-6.18-k3"),
], ids=["Pi OS", "Pi OS 11", "Debian", "Ubuntu on a Pi", "Ubuntu", "Armbian", "BeagleBoard"])
def test_headers(sandbox, release, installed, others, wanted):
    run = system(sandbox, release, installed, f"{others} {wanted}")
    assert run(TOP / "scripts/headers").split() == wanted.split()


def refusal(sandbox, run):
    before = sandbox.changes()
    with pytest.raises(SetupError, match="Nothing was changed") as raised:
        run("make", "-s", "-C", TOP, "setup")
    assert [path for path in sandbox.changes().keys() - before.keys() if "/apt/" not in path] == []
    return str(raised.value)


@pytest.mark.parametrize("model, image, advice", [
    ("4 Model B", "kernel7l.img", "put arm_64bit=0"),
    ("4 Model B", "kernel7.img", "Do not set arm_64bit=0"),
    ("5 Model B", "kernel7l.img", "Do not set arm_64bit=0"),
    ("Zero 2 W", "kernel7.img", "put arm_64bit=0"),
])
def test_a_32_bit_system_on_a_64_bit_kernel(sandbox, model, image, advice):
    run = pose(sandbox, "6.12.47+rpt-rpi-v8", "aarch64", "armhf")
    sandbox.write(MODEL, f"Raspberry Pi {model}")
    sandbox.write(f"/boot/firmware/{image}", "")
    assert advice in refusal(sandbox, run)


def test_a_kernel_whose_headers_have_gone(sandbox):
    run = system(sandbox, "6.6.1-current-sunxi64", "linux-image-current-sunxi64=24.2",
                 "linux-headers-current-sunxi64=25.11")
    assert "apt full-upgrade" in refusal(sandbox, run)
    assert "reboot first" in refusal(sandbox, pose(sandbox, "6.5.0-current-sunxi64"))
