/* SPDX-License-Identifier: GPL-2.0-only */
/* Gives the pixels of a sign in a style. */
#ifndef SSD1306_GLYPH_H
#define SSD1306_GLYPH_H

#include "core/text/spelling.h"

/* It fills its cells, at scale 1. Bit 0 of a column is on top. */
struct glyph {
	unsigned int width;
	unsigned int rows;
	u64 columns[2 * SSD1306_FONT2_MAX_WIDTH];
};

/* Repeats each bit of @column @times. */
static inline u64 column_stretch(u64 column, unsigned int times)
{
	u64 stretched = 0, pixel = GENMASK_ULL(times - 1, 0);

	for (; column; column >>= 1, pixel <<= times)
		if (column & 1)
			stretched |= pixel;
	return stretched;
}

void glyph_render(struct glyph *glyph, const struct font *loaded, struct style style,
		  const struct sign *sign);

#endif
