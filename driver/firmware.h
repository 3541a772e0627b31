/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads what the device tree says of a panel. */
#ifndef SSD1306_FIRMWARE_H
#define SSD1306_FIRMWARE_H

#include "driver/display.h"

const struct preset *firmware_preset(struct device *dev);
int firmware_read(struct device *dev, const struct preset *preset, struct display_config *config);

#endif
