/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways in to a display. Each goes when @dev is unbound, and none knows of another. */
#ifndef SSD1306_IN_H
#define SSD1306_IN_H

#include "driver/display.h"

int attributes_add(struct device *dev, struct display *display);
int chardev_add(struct device *dev, struct display *display);

int proxy_init(void);
int proxy_add(struct device *dev, struct display *display);
bool proxy_has_client(struct device *dev);
void proxy_exit(void);

#if IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE)
int backlight_add(struct device *dev, struct display *display);
#else
static inline int backlight_add(struct device *dev, struct display *display)
{
	return 0;
}
#endif

#ifdef CONFIG_TTY
int tty_add(struct device *dev, struct display *display);
#else
static inline int tty_add(struct device *dev, struct display *display)
{
	return 0;
}
#endif

#ifdef CONFIG_FB_DEFERRED_IO
int fbdev_add(struct device *dev, struct display *display);
#else
static inline int fbdev_add(struct device *dev, struct display *display)
{
	dev_warn(dev, "fbdev=1 needs a kernel with CONFIG_FB_DEFERRED_IO\n");
	return 0;
}
#endif

#endif
