/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's files in sysfs. */
#ifndef SSD1306_SYSFS_H
#define SSD1306_SYSFS_H

#include "driver/display.h"

int attributes_register(struct device *dev, struct display *display);

#endif
