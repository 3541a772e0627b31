# SPDX-License-Identifier: GPL-2.0-only
"""Puts together the guest's files, and packs them as cpio archives."""
import os
import re
import stat
from pathlib import Path, PurePosixPath

from . import build, debian
from .host import HERE, TOP

# Named one by one: i2c-tools alone would pull in udev and Perl.
BASE_PACKAGES = ("busybox-static", "dash", "bash", "i2c-tools", "libi2c0", "libc6", "libgcc-s1",
                 "libtinfo6", "ncurses-base")
BOOT_MODULES = ("virtio_mmio", "virtio_console", "i2c-dev")
UNWANTED = re.compile(r"/\.complete|/usr/share/(doc|info|lintian|locale|man)/|/usr/lib/.*/gconv/")
EXAMPLES = "/usr/share/ssd1306/examples"


class Files(dict):
    """{absolute path: (mode, contents)}"""

    def add(self, path, contents=b"", mode=stat.S_IFREG | 0o644):
        path = PurePosixPath(path)
        if path.parent != path.parent.parent and str(path.parent) not in self:
            self.add_directory(path.parent)
        self[str(path)] = (mode, contents)

    def add_directory(self, path):
        self.add(path, mode=stat.S_IFDIR | 0o755)

    def add_program(self, path, contents):
        self.add(path, contents, stat.S_IFREG | 0o755)

    def add_link(self, path, target):
        self.add(path, os.fsencode(target), stat.S_IFLNK | 0o777)

    def add_tree(self, directory, prefix="/"):
        for source in sorted(Path(directory).rglob("*")):
            path = str(PurePosixPath(prefix) / source.relative_to(directory))
            if UNWANTED.match(path):
                continue
            if source.is_symlink():
                self.add_link(path, os.readlink(source))
            elif source.is_file():
                self.add(path, source.read_bytes(), source.stat().st_mode)

    def save(self, directory):
        directory.mkdir()
        for path, (mode, contents) in self.items():
            target = directory / path.lstrip("/")
            if stat.S_ISDIR(mode):
                target.mkdir()
            elif stat.S_ISLNK(mode):
                target.symlink_to(os.fsdecode(contents))
            else:
                target.write_bytes(contents)
                target.chmod(stat.S_IMODE(mode))

    def cpio(self):
        archive = bytearray()
        for inode, (path, (mode, contents)) in enumerate([*self.items(), ("TRAILER!!!", (0, b""))]):
            name = os.fsencode(path.lstrip("/")) + b"\0"
            fields = (inode, mode, 0, 0, 1, 0, len(contents), 0, 0, 0, 0, len(name), 0)
            for part in (b"070701" + b"%08x" * 13 % fields + name, contents):
                archive += part + bytes(-len(part) % 4)
        return bytes(archive)


def base(kernel):
    """A root that boots as far as the agent, with nothing of the product in it."""
    files = Files()
    packages = debian.guest_packages(*BASE_PACKAGES, dependencies=False)
    files.add_tree(packages)
    for directory in ("dev", "proc", "root", "run", "sys", "tmp"):
        files.add_directory(f"/{directory}")
    for applet in debian.run_guest_program(packages, "bin/busybox", "--list").split():
        files.add_link(f"/opt/busybox/{applet}", "/bin/busybox")
    files.add_link("/usr/bin/env", "/bin/busybox")
    files.add("/etc/passwd", b"root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n")
    files.add("/etc/group", b"root:x:0:\nvideo:x:44:\nnogroup:x:65534:\n")
    files.add_program("/init", (HERE / "init").read_bytes())
    files.add_program("/sbin/agent", build.agent())
    boot = kernel.modules(*BOOT_MODULES) | build.simulator(kernel)
    for order, (name, contents) in enumerate(boot.items()):
        files.add(f"/lib/modules/boot/{order:02}-{name}", contents)
    return files


def complete(kernel):
    """The base, the driver, the tools and the examples."""
    files = base(kernel)
    files.add("/lib/modules/ssd1306.ko", build.driver(kernel)["ssd1306.ko"])
    files.add_tree(TOP / "userspace/examples", EXAMPLES)
    for path, contents in build.tools().items():
        files.add_program(f"/usr/bin/{path.name}", contents)
        if path.parent.name == "examples":
            files.add_program(f"{EXAMPLES}/{path.name}", contents)
    return files
