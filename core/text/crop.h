/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows the top left corner of a screen that a program takes to be larger than the panel. */
#ifndef SSD1306_CROP_H
#define SSD1306_CROP_H

#include "core/text/escape.h"

struct term;

struct spot {
	int line;
	int column;
};

/* That screen, in lines and columns from 0. Starts as all zeros. */
struct crop {
	bool oversize;
	int top;		/* its region's first line */
	int bottom;		/* and last */
	struct spot at;
	struct spot saved;
};

void crop_set_region(const struct term *term, struct crop *crop, int top, int end);
void crop_print(struct term *term, struct crop *crop, u32 c);
bool crop_take(struct term *term, struct crop *crop, const struct escape *escape, enum token token,
	       u32 c);

#endif
