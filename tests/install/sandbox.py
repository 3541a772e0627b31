# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away layer over this machine's system directories, in which to install as root."""
import os
import subprocess
from pathlib import Path

from support.board.host import SetupError, environment, need, run

SUDO = [] if os.geteuid() == 0 else ["sudo"]
SYSTEM = ("boot", "etc", "usr", "var")

# The mounts exist only in a namespace that lasts until this script's input is closed. An empty
# /run hides the host's systemd and udev, an empty /lib/modules its kernels, and /sys its buses.
HOLDER = """
mount -t tmpfs layers "$0"
for name; do
    mkdir "$0/$name" "$0/$name.work"
    mount -t overlay -o "lowerdir=/$name,upperdir=$0/$name,workdir=$0/$name.work" layer "/$name"
done
mount -t tmpfs run /run
mount -t tmpfs sys /sys
mkdir -p /run/lock /lib/modules
mount -t tmpfs modules /lib/modules
echo $$
read -r _
"""


class Sandbox:
    def __init__(self, directory):
        need("util-linux", "mount")
        if not Path("/lib").is_symlink():
            raise SetupError("the sandbox needs /lib to be a link into /usr, as in Debian 12")
        self._layers = directory
        self._holder = subprocess.Popen(
            [*SUDO, "unshare", "--mount", "--propagation=private", "sh", "-ec", HOLDER, directory,
             *SYSTEM], env=environment(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self._pid = self._holder.stdout.readline().strip()
        if not self._pid:
            raise SetupError("cannot mount an overlay file system in a private namespace")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._holder.communicate()

    def run(self, *command):
        return run(*SUDO, "nsenter", "--mount", "--target", self._pid, *command)

    def write(self, path, text, mode="644"):
        run(*SUDO, "nsenter", "--mount", "--target", self._pid,
            "install", "-D", "-m", mode, "/dev/stdin", path, input=text)

    def add_kernel(self, kernel):
        """Make it look as if the kernel's image and headers were installed."""
        modules = f"/lib/modules/{kernel.release}"
        self.run("sh", "-ec", """
            mkdir "$1"
            cp "$2"/modules.order "$2"/modules.builtin* "$1"
            ln -s "$3" "$1/build"
            depmod "${1##*/}"
        """, "sh", modules, f"{kernel.root}{modules}", kernel.kdir)

    def fetch(self, directory, *paths):
        """Copy files and directories out, to the same paths below `directory`."""
        self.run("cp", "-r", "--parents", *paths, directory)
        self.run("chown", "-R", f"{os.getuid()}:{os.getgid()}", directory)

    def changes(self):
        """{path: what it is} for all that was added, changed or removed."""
        found = self._list("/lib/modules", "/lib/modules")
        for name in SYSTEM:
            found |= self._list(self._layers / name, f"/{name}")
        return {path: kind for path, kind in found.items()
                if not (kind == "d" and not path.startswith("/lib/modules/")
                        and os.path.isdir(path))}

    def _list(self, directory, prefix):
        listing = self.run("find", directory, "-mindepth", "1", "-printf", r"%y %P\n")
        return {f"{prefix}/{line[2:]}": line[0] for line in listing.splitlines()}
