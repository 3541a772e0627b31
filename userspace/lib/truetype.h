/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws text from a TrueType or OpenType font, in one bit a pixel. */
#ifndef TRUETYPE_H
#define TRUETYPE_H

#include "bitmap.h"
#include "stb.h"
#include "text.h"

#define TRUETYPE_MAX_FILE	(64 * MIB)

struct truetype {
	stbtt_fontinfo info;	/* points into the file */
	float scale;
	int baseline;
	bool warned;
};

const char *truetype_open(struct truetype *font, const struct blob *file, int line_height);
int truetype_advance(const struct truetype *font, u32 c);
void truetype_draw(struct truetype *font, const struct text *line, struct bitmap *to, int left);

#endif
