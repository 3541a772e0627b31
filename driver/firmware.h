/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads what the device tree says of a panel. */
#ifndef SSD1306_FIRMWARE_H
#define SSD1306_FIRMWARE_H

#include "driver/display.h"

/* What a compatible string or an I2C id stands for. */
struct preset {
	enum chip_id chip;
	u8 width;		/* 0 for the chip's usual glass */
	u8 height;
	bool plain;		/* a matrix whose first column is on the first pin */
};

int firmware_read(struct device *dev, const struct preset *preset, struct display_config *config);

#endif
