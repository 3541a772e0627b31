/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's contrast as a backlight device, where the kernel has that class. */
#ifndef SSD1306_BACKLIGHT_H
#define SSD1306_BACKLIGHT_H

#include <linux/backlight.h>

#include "driver/display.h"

#if IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE)
int contrast_register(struct device *dev, struct display *display);
#else
static inline int contrast_register(struct device *dev, struct display *display)
{
	return 0;
}
#endif

#endif
