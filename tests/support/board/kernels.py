# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the board boots: Debian's 6.1 and 6.12, and a debug build of 6.12."""
import dataclasses
import hashlib
import lzma
import re
import shlex
import shutil
import struct
from pathlib import Path

from . import debian
from .host import CACHE, HERE, JOBS, SetupError, cached, lock, need, run, say

SERIES = ("6.1", "6.12")
NAMES = (*SERIES, "debug")
# Debian's architecture: its kernel flavour, kbuild's ARCH and the compiler's prefix
ARCHES = {
    "armhf": ("armmp", "arm", "arm-linux-gnueabihf-"),
    "arm64": ("arm64", "arm64", "aarch64-linux-gnu-"),
    "amd64": ("amd64", "x86", "x86_64-linux-gnu-"),
}
CROSS_COMPILE = ARCHES["armhf"][2]
# Besides the compiler, what it takes to boot a kernel once it is there.
BOARD_PACKAGES = ("qemu-system-arm", "qemu-user", "device-tree-compiler", "kmod", "util-linux",
                  "libstb-dev", "python3-pil")

XZ_HEADER = b"\xfd7zXZ\0\0\x01\x69\x22\xde\x36"  # with the flags and checksum that kbuild gives it
UIMAGE_MAGIC = 0x27051956
LOAD_ADDRESS = 0x40208000  # QEMU's RAM, plus the text offset of a multi-platform kernel


def need_compiler(arch="armhf"):
    if arch == debian.host_arch():
        need("make", "gcc", "libc6-dev", "libelf1")
    else:
        triplet = ARCHES[arch][2].rstrip("-").replace("_", "-")
        need("make", f"gcc-{triplet}", f"libc6-dev-{arch}-cross", "libelf1")


def _meta_package(kind, series, arch):
    return f"linux-{kind}-{'' if series == '6.1' else series + '-'}{ARCHES[arch][0]}"


def _use_arm_modpost(directory, kbuild):
    """A 64-bit modpost misjudges the size of 32-bit device tables, so emulate the armhf one."""
    debian.Apt("armhf").unpack(directory / "armhf", kbuild)
    name = f"usr/lib/{kbuild}/scripts/mod/modpost.real-lsb-32"
    (directory / name).write_text(
        "#!/bin/sh\n"
        f'exec qemu-arm -L /usr/arm-linux-gnueabihf {shlex.quote(f"{directory}/armhf/{name}")}'
        ' "$@"\n')


def kdir(series, arch="armhf"):
    """A directory against which external modules build."""
    emulate = arch == "armhf" != debian.host_arch()

    def fill(directory):
        apt = debian.Apt(arch)
        headers = apt.dependency(_meta_package("headers", series, arch), r"linux-headers-\S+")
        kbuild = apt.dependency(headers, r"linux-kbuild-\S+")
        apt.unpack(directory, headers, apt.dependency(headers, r"linux-headers-\S+-common"))
        debian.Apt(debian.host_arch()).unpack(directory, kbuild)
        if emulate:
            _use_arm_modpost(directory, kbuild)
        makefile = directory / "usr/src" / headers / "Makefile"
        makefile.write_text(makefile.read_text().replace("/usr/src/", f"{directory}/usr/src/"))
        (directory / "kdir").symlink_to(makefile.parent.relative_to(directory))

    need_compiler(arch)
    if emulate:
        need("qemu-user")
    if arch != "armhf":
        need("pahole")
    return cached(f"headers-{series}-{arch}", fill) / "kdir"


@dataclasses.dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    kdir: Path
    root: Path  # holds lib/modules
    arch: str = "armhf"

    @property
    def make_variables(self):
        _, arch, prefix = ARCHES[self.arch]
        return f"ARCH={arch}", f"CROSS_COMPILE={prefix}"

    @property
    def release(self):
        return next((self.root / "lib/modules").iterdir()).name

    def modules(self, *names):
        """{file name: contents} of these modules and their dependencies, in loading order."""
        listing = run("modprobe", "-C", "/dev/null", "-d", self.root, "-S", self.release,
                      "--show-depends", "-a", *names)
        paths = [Path(path) for path in re.findall(r"^insmod (.*\.ko\S*)", listing, re.M)]
        return {path.name.removesuffix(".xz"): _module_contents(path) for path in paths}


def _module_contents(path):
    """Without the mark of its signature, which the guest would take a second to check."""
    contents = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    return contents.removesuffix(b"~Module signature appended~\n")


def _decompressed(zimage):
    """The kernel as a plain uImage: a zImage spends half of the boot unpacking itself."""
    def fill(directory):
        packed = zimage.read_bytes()
        image = lzma.LZMADecompressor().decompress(packed[packed.index(XZ_HEADER):])
        linux_arm_kernel = (5, 2, 2, 0)
        header = struct.pack(">I8x3I4x4B32x", UIMAGE_MAGIC, len(image), LOAD_ADDRESS, LOAD_ADDRESS,
                             *linux_arm_kernel)
        (directory / "uImage").write_bytes(header + image)

    return cached(zimage.parent.relative_to(CACHE) / "plain", fill) / "uImage"


def _packaged(series, arch):
    def fill(directory):
        apt = debian.Apt(arch)
        image = apt.dependency(_meta_package("image", series, arch), r"linux-image-\S+")
        apt.unpack(directory, image)
        if not (directory / "lib").exists():
            (directory / "lib").symlink_to("usr/lib")
        run("depmod", "-b", directory, image.removeprefix("linux-image-"))

    root = cached(f"image-{series}-{arch}", fill)
    image = next(root.glob("boot/vmlinuz-*"))
    return Kernel(series, _decompressed(image) if arch == "armhf" else image, kdir(series, arch),
                  root, arch)


def _debug_build(source, fragment, kernel):
    need("gcc", "libc6-dev", "bc", "bison", "flex", "perl")
    make = ("nice", "make", "-s", "-C", source, f"O={kernel.kdir}", *kernel.make_variables)
    run(*make, f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig")
    lost = set(_options(fragment)) - set(_options(kernel.kdir / ".config"))
    if lost:
        raise SetupError(f"options of {fragment} were dropped: {' '.join(sorted(lost))}")
    say("building the debug kernel: about 20 minutes of CPU time at first, then it is cached")
    run(*make, JOBS, "zImage", "modules")
    shutil.rmtree(kernel.root, ignore_errors=True)
    run(*make, f"INSTALL_MOD_PATH={kernel.root}", "modules_install")


def _options(config):
    return re.findall(r"^CONFIG_.*", config.read_text(), re.M)


def _debug():
    source, fragment, directory = debian.kernel_source(), HERE / "debug.config", CACHE / "debug"
    kernel = Kernel("debug", directory / "build/arch/arm/boot/zImage", directory / "build",
                    directory / "root")
    version = re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)",
                         (source / "Makefile").read_text(), re.M)
    digest = hashlib.sha256("\n".join(_options(fragment)).encode()).hexdigest()
    stamp = directory / f"built-{'.'.join(version)}-{digest[:16]}"
    with lock(directory):
        if not stamp.exists():
            for old in directory.glob("built-*"):
                old.unlink()
            _debug_build(source, fragment, kernel)
            stamp.touch()
    return kernel


def get(name, arch="armhf"):
    """The kernel of that name, fetched or built if the cache lacks it. Debian's may be arm64."""
    need(*BOARD_PACKAGES)
    need_compiler()
    return _debug() if name == "debug" else _packaged(name, arch)
