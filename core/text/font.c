// SPDX-License-Identifier: GPL-2.0-only
/* Checks a font that is being loaded, and finds characters in it. */
#include "core/text/font.h"
#include "core/text/unicode.h"

/* Checks its numbers, before memory is found for it. */
int font_check_size(const struct font *font)
{
	if (!font->width || font->width > SSD1306_FONT2_MAX_WIDTH ||
	    !font->height || font->height > SSD1306_FONT2_MAX_HEIGHT ||
	    !font->map_count || font->map_count > SSD1306_FONT2_MAX_MAP ||
	    !font->glyph_count ||
	    font->glyph_count > SSD1306_FONT2_MAX_BYTES / font_glyph_size(font))
		return -EINVAL;
	return 0;
}

static int map_compare(const void *a, const void *b)
{
	const struct ssd1306_font_map *left = a, *right = b;

	return left->codepoint - right->codepoint;
}

static bool font_is_in_order(const struct font *font)
{
	u32 i;

	for (i = 1; i < font->map_count; i++)
		if (font->map[i].codepoint <= font->map[i - 1].codepoint)
			return false;
	return true;
}

/* Checks its map, and sorts it for look-up. */
int font_index(struct font *font, bool allow_wide)
{
	struct ssd1306_font_map *map = font->map;
	u32 i;

	for (i = 0; i < font->map_count; i++) {
		u32 last = map[i].glyph;

		if (allow_wide && last & SSD1306_GLYPH_WIDE)
			last = last - SSD1306_GLYPH_WIDE + 1;
		if (!unicode_is_valid(map[i].codepoint) || last >= font->glyph_count)
			return -EINVAL;
	}

	if (!font_is_in_order(font))
		sort(map, font->map_count, sizeof(*map), map_compare, NULL);
	return font_is_in_order(font) ? 0 : -EINVAL;
}

const struct ssd1306_font_map *font_find(const struct font *font, u32 c)
{
	const struct ssd1306_font_map key = { .codepoint = c };

	return bsearch(&key, font->map, font->map_count, sizeof(key), map_compare);
}
