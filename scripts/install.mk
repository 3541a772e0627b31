# SPDX-License-Identifier: GPL-2.0-only
# The targets that install and package: install, uninstall, rootfs-install, deb and dtbs.

.PHONY: install uninstall rootfs-install deb dtbs

# The scripts read these from the environment, where make puts DESTDIR and PREFIX by itself.
install rootfs-install: export KDIR := $(KDIR)
install rootfs-install: export ARCH := $(ARCH)
install rootfs-install deb: export CROSS_COMPILE := $(CROSS_COMPILE)

install uninstall rootfs-install:
	@scripts/install $@

deb:
	@scripts/deb

# KSRC=DIR, a kernel source tree, adds the whole BeagleBone trees.
dtbs:
	@$(MAKE) --no-print-directory -C dts $(if $(KSRC),KSRC=$(abspath $(KSRC)))
