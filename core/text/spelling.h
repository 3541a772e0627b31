/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses the glyphs that show a character. */
#ifndef SSD1306_SPELLING_H
#define SSD1306_SPELLING_H

#include "core/text/font.h"

#define SPELLING_MAX	4

enum source {
	SOURCE_BUILTIN,		/* @bits are a byte a column, for each row of 8 pixels */
	SOURCE_LOADED,		/* @bits are lines, for each cell */
	SOURCE_BRAILLE,		/* computed from @c */
	SOURCE_BOX,		/* computed, for a cell that no built-in font fits */
};

/* A glyph of some font, not yet drawn. */
struct sign {
	const u8 *bits;
	u32 c;
	u8 source;
	u8 cells;		/* 2 if it is wide */
	u8 width;		/* of one cell of its own font */
	u8 height;
};

/* One sign as a rule, but the look-alike of U+2103 is a degree sign and a C. */
struct spelling {
	unsigned int count;
	unsigned int cells;
	struct sign signs[SPELLING_MAX];
};

void spelling_find(struct spelling *spelling, const struct font *loaded, enum face face, u32 c);

#endif
