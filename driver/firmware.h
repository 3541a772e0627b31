/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads what the device tree says of a panel. */
#ifndef SSD1306_FIRMWARE_H
#define SSD1306_FIRMWARE_H

#include "core/chip/presets.h"
#include "driver/display.h"

int firmware_read(struct device *dev, const struct preset *preset, struct display_config *config);

#endif
