# SPDX-License-Identifier: GPL-2.0-only
# Builds the overlays into O, and whole BeagleBone trees too if KSRC is a kernel source tree.
# RESET_GPIO=gpio1:28 gives the BeagleBone and RK3399 panels a reset pin.

O ?= ../build/dts
DTC ?= dtc

BUSES := i2c1 i2c2
BOARDS := am335x-boneblack am335x-boneblack-wireless
OVERLAYS := rpi rpi-gpio rpi-spi rk3399 bone-spi0 $(BUSES:%=bone-%) $(BUSES:%=bone-%-path)
TREES := $(foreach board,$(BOARDS),$(BUSES:%=$(board)-ssd1306-%))

# Linux 6.5 moved the board files into ti/omap.
BOARD_DIR := $(dir $(wildcard $(addprefix $(KSRC)/arch/arm/boot/dts/, \
	ti/omap/am335x-boneblack.dts am335x-boneblack.dts)))
ifneq ($(KSRC),)
ifeq ($(BOARD_DIR),)
$(error KSRC=$(KSRC) has no am335x-boneblack.dts: it must be a whole kernel source tree)
endif
endif

GPIOS := $(foreach bank,0 1 2 3 4,$(addprefix gpio$(bank):,$(shell seq 0 31)))
ACTIVE_LOW := 1
ifneq ($(RESET_GPIO),)
ifneq ($(RESET_GPIO),$(firstword $(filter $(GPIOS),$(RESET_GPIO))))
$(error RESET_GPIO=$(RESET_GPIO) must be a bank and a line from 0 to 31, such as gpio1:28)
endif
DEFINES := '-DRESET_GPIO=&$(subst :, ,$(RESET_GPIO)) $(ACTIVE_LOW)'
endif

# $(call compile,CPP FLAGS,DTC FLAGS)
define compile
	@command -v $(DTC) >/dev/null || \
		{ echo "$(DTC) is missing: apt install device-tree-compiler" >&2; exit 1; }
	@mkdir -p $(@D)
	@echo "  DTC     $(@F)"
	@cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp $(DEFINES) $(1) -o $@.tmp $<
	@$(DTC) -@ -I dts -O dtb $(2) -o $@ $@.tmp
	@rm $@.tmp
endef

# The warnings that -q hides are about the kernel's files; the overlays show any in ours.
compile_tree = $(call compile,-DBUS=$* -I$(BOARD_DIR) -I$(KSRC)/include,-q -i $(BOARD_DIR))

# Everything is forced, because KSRC and RESET_GPIO may be others than last time.
.PHONY: all FORCE
all: $(OVERLAYS:%=$(O)/ssd1306-%.dtbo) $(if $(KSRC),$(TREES:%=$(O)/%.dtb))

$(O)/ssd1306-bone-i2c%-path.dtbo: ssd1306-bone.dtso FORCE
	$(call compile,-DBUS=$* -DBY_PATH)

$(O)/ssd1306-bone-i2c%.dtbo: ssd1306-bone.dtso FORCE
	$(call compile,-DBUS=$*)

# dtc does not know that a __dormant__ fragment needs no reg, nor that spidev is disabled.
$(O)/%.dtbo: %.dtso FORCE
	$(call compile,,-Wno-unit_address_vs_reg -Wno-unique_unit_address)

$(O)/am335x-boneblack-ssd1306-i2c%.dtb: am335x-boneblack-ssd1306.dts FORCE
	$(compile_tree)

$(O)/am335x-boneblack-wireless-ssd1306-i2c%.dtb: am335x-boneblack-wireless-ssd1306.dts FORCE
	$(compile_tree)
