// SPDX-License-Identifier: GPL-2.0-only
/* Checks and changes a display's settings, for whichever way in they come. */
#include "driver/settings.h"

int display_set_contrast(struct display *display, unsigned int contrast)
{
	if (contrast > U8_MAX)
		return -EINVAL;
	display->look.contrast = contrast;
	return 0;
}

int display_set_dim(struct display *display, unsigned int dim)
{
	if (dim > 1)
		return -EINVAL;
	display->look.dim = dim;
	return 0;
}

int display_set_inverted(struct display *display, unsigned int inverted)
{
	if (inverted > 1)
		return -EINVAL;
	display->look.inverted = inverted;
	return 0;
}

int display_set_power(struct display *display, unsigned int on)
{
	if (on > 1)
		return -EINVAL;
	display->look.lit = on;
	painter_wake(&display->painter);
	return 0;
}

int display_set_rotation(struct display *display, unsigned int degrees)
{
	bool reshapes = degrees % 180 != display->rotation % 180 &&
			display->panel.width != display->panel.height;

	if (!rotation_is_valid(degrees))
		return -EINVAL;
	if (reshapes && display->shape_is_fixed)
		return -EBUSY;

	if (degrees != display->rotation)
		display->look.scroll = (struct scroll){};
	display->rotation = degrees;
	if (reshapes)
		display_reshape(display);
	return 0;
}

/* The chips scroll along their pages, which after a quarter turn are not our rows. */
bool display_can_scroll(const struct display *display)
{
	return display_chip(display)->scroll.count && display->rotation % 180 == 0;
}

/* @scroll is in the terms of the canvas. */
int display_set_scroll(struct display *display, struct scroll scroll)
{
	unsigned int height = display->panel.height;
	unsigned int top = scroll.first_page * 8, end = min((scroll.last_page + 1U) * 8, height);

	if (scroll.direction > SSD1306_SCROLL_RIGHT)
		return -EINVAL;
	if (!display_can_scroll(display))
		return -EOPNOTSUPP;

	if (scroll.direction == SSD1306_SCROLL_STOP) {
		scroll = (struct scroll){};
	} else if (scroll.first_page > scroll.last_page || scroll.last_page * 8U >= height) {
		return -EINVAL;
	} else if (display->rotation == 180) {
		scroll.direction ^= SSD1306_SCROLL_LEFT ^ SSD1306_SCROLL_RIGHT;
		scroll.first_page = (height - end) / 8;
		scroll.last_page = (height - 1 - top) / 8;
	}
	display->look.scroll = scroll;
	return 0;
}

int display_set(struct display *display, int (*set)(struct display *, unsigned int),
		unsigned int value, enum commit mode)
{
	int ret = display_lock(display);

	if (ret)
		return ret;
	ret = set(display, value);
	if (!ret)
		return display_commit(display, mode);
	display_unlock(display);
	return ret;
}
