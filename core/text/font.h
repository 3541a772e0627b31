/* SPDX-License-Identifier: GPL-2.0-only */
/* The fonts and the sizes of their cells. */
#ifndef SSD1306_FONT_H
#define SSD1306_FONT_H

#include "core/port.h"
#include "ssd1306_chr.h"

#define FONT_MIN_WIDTH	4	/* of a cell; a narrower font is padded */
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

/* A loaded font, laid out as struct ssd1306_font2 says. None if @height is 0. */
struct font {
	u32 width;
	u32 height;
	u32 glyph_count;
	u32 map_count;
	u8 *glyphs;
	struct ssd1306_font_map *map;
};

static inline size_t font_glyph_size(const struct font *font)
{
	return DIV_ROUND_UP(font->width, 8) * font->height;
}

/* With none loaded, FACE_LOADED is the 8x8 font. */
static inline bool font_is_loaded(const struct font *loaded, enum face face)
{
	return face == FACE_LOADED && loaded->height;
}

static inline unsigned int font_width(const struct font *loaded, enum face face)
{
	if (font_is_loaded(loaded, face))
		return max_t(unsigned int, loaded->width, FONT_MIN_WIDTH);
	return face == FACE_5X7 ? 6 : 8;
}

/* In rows of 8 pixels. */
static inline unsigned int font_rows(const struct font *loaded, enum face face)
{
	if (font_is_loaded(loaded, face))
		return DIV_ROUND_UP(loaded->height, 8);
	return face == FACE_8X16 ? 2 : 1;
}

static inline unsigned int font_cell_width(const struct font *loaded, struct style style)
{
	return font_width(loaded, style.face) * style.scale;
}

static inline unsigned int font_cell_rows(const struct font *loaded, struct style style)
{
	return font_rows(loaded, style.face) * style.scale;
}

int font_check_size(const struct font *font);
int font_index(struct font *font, bool allow_wide);
const struct ssd1306_font_map *font_find(const struct font *font, u32 c);

#endif
