/* SPDX-License-Identifier: GPL-2.0-only */
/* Gives the pixels of a character in a style. */
#ifndef SSD1306_FONT_H
#define SSD1306_FONT_H

#include "core/port.h"
#include "ssd1306_chr.h"

#define FONT_MIN_WIDTH	4
#define FONT_MAX_WIDTH	8
#define FONT_MAX_SCALE	4

/* In the order of SGR 10 to 13. */
enum face {
	FACE_8X8,
	FACE_5X7,
	FACE_LOADED,
	FACE_8X16,
};

struct style {
	u8 face:2;
	u8 scale:3;
	u8 bold:1;
	u8 underline:1;
	u8 inverse:1;
};

/* A loaded font, laid out as struct ssd1306_font says. None if @height is 0. */
struct font {
	u32 height;
	u32 glyph_count;
	u32 map_count;
	u8 *glyphs;
	struct ssd1306_font_map *map;
};

/* A character as it goes on the canvas; bit 0 of a column is on top. */
struct glyph {
	u64 columns[FONT_MAX_WIDTH * FONT_MAX_SCALE];
};

static inline unsigned int font_cell_width(const struct font *loaded, struct style style)
{
	(void)loaded;
	return (style.face == FACE_5X7 ? 6 : 8) * style.scale;
}

/* The height of a cell in rows of 8 pixels. */
static inline unsigned int font_cell_rows(const struct font *loaded, struct style style)
{
	bool tall = style.face == FACE_8X16 || (style.face == FACE_LOADED && loaded->height == 16);

	return (tall ? 2 : 1) * style.scale;
}

int font_check_size(const struct font *font);
int font_index(struct font *font);
void font_render(const struct font *loaded, struct style style, u32 c, struct glyph *glyph);

#endif
