/* SPDX-License-Identifier: GPL-2.0-only */
/* The console's drawing on a framebuffer of 1 bit, leftmost pixel in bit 0. */
#ifndef SSD1306_FBDRAW_H
#define SSD1306_FBDRAW_H

#include <linux/fb.h>

void fbdraw_fill(struct fb_info *info, const struct fb_fillrect *rect);
void fbdraw_copy(struct fb_info *info, const struct fb_copyarea *area);
void fbdraw_image(struct fb_info *info, const struct fb_image *image);

#endif
