# SPDX-License-Identifier: GPL-2.0-only
# The targets that install and package: install, uninstall, rootfs-install, deb and dtbs.

.PHONY: install uninstall rootfs-install deb dtbs

# DESTDIR, PREFIX, ARCH and CROSS_COMPILE reach the script through the environment, as KDIR does.
install rootfs-install: export KDIR := $(KDIR)
install uninstall rootfs-install:
	@scripts/install $@

deb:
	@scripts/deb

# KSRC=DIR, a kernel source tree, adds the whole BeagleBone trees.
dtbs:
	@$(MAKE) --no-print-directory -C dts $(if $(KSRC),KSRC=$(abspath $(KSRC)))
