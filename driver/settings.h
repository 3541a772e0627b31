/* SPDX-License-Identifier: GPL-2.0-only */
/* How a display's picture is shown. */
#ifndef SSD1306_SETTINGS_H
#define SSD1306_SETTINGS_H

#include "driver/display.h"

/* With the lock held. */
int display_set_contrast(struct display *display, unsigned int contrast);
int display_set_dim(struct display *display, unsigned int dim);
int display_set_inverted(struct display *display, unsigned int inverted);
int display_set_power(struct display *display, unsigned int on);
int display_set_rotation(struct display *display, unsigned int degrees);
bool display_can_scroll(const struct display *display);
int display_set_scroll(struct display *display, struct scroll scroll);

/* Locks, calls one of the setters above, and commits. */
int display_set(struct display *display, int (*set)(struct display *, unsigned int),
		unsigned int value, enum commit mode);

#endif
