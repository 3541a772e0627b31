/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as /dev/fbN, where the kernel has framebuffers with deferred I/O. */
#ifndef SSD1306_FBDEV_H
#define SSD1306_FBDEV_H

#include "driver/display.h"

#ifdef CONFIG_FB_DEFERRED_IO
int fbdev_register(struct device *dev, struct display *display);
void fbdev_mirror(struct fbdev *fbdev);
#else
static inline int fbdev_register(struct device *dev, struct display *display)
{
	dev_warn(dev, "fbdev=1 needs a kernel with CONFIG_FB_DEFERRED_IO\n");
	return 0;
}

static inline void fbdev_mirror(struct fbdev *fbdev)
{
}
#endif

#endif
