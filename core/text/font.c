// SPDX-License-Identifier: GPL-2.0-only
/* Finds a character in the built-in fonts or the loaded one, and styles it. */
#include "core/canvas.h"
#include "core/text/font.h"
#include "core/text/unicode.h"

#include "core/generated/font5x7.h"
#include "font8x8.h"

/* Box drawing and block elements, which reach the edges of their cell. */
#define JOINING_FIRST	0x2500
#define JOINING_LAST	0x259f
#define BRAILLE_FIRST	0x2800
#define BRAILLE_LAST	0x28ff

/* Its characters are in order, and begin with all of printable ASCII. */
struct builtin {
	const u16 *codepoints;
	size_t count;
	const u8 *glyphs;	/* a byte a column */
	unsigned int width;
};

static const struct builtin builtin_8x8 = {
	font8x8_codepoints, ARRAY_SIZE(font8x8_codepoints),
	(const u8 *)font8x8_glyphs, sizeof(*font8x8_glyphs),
};

static const struct builtin builtin_5x7 = {
	font5x7_codepoints, ARRAY_SIZE(font5x7_codepoints),
	(const u8 *)font5x7_glyphs, sizeof(*font5x7_glyphs),
};

static bool is_joining(u32 c)
{
	return c >= JOINING_FIRST && c <= JOINING_LAST;
}

static bool is_braille(u32 c)
{
	return c >= BRAILLE_FIRST && c <= BRAILLE_LAST;
}

/* Repeats each bit of @column @times. */
static u64 column_stretch(u64 column, unsigned int times)
{
	u64 stretched = 0, pixel = BIT(times) - 1;

	if (times == 1)
		return column;
	for (; column; column >>= 1, pixel <<= times)
		if (column & 1)
			stretched |= pixel;
	return stretched;
}

static int codepoint_compare(const void *key, const void *element)
{
	return *(const u32 *)key - *(const u16 *)element;
}

/* Returns the place of @c among a built-in font's characters, or -ENOENT. */
static int builtin_find(const struct builtin *font, u32 c)
{
	const u16 *found;

	if (c >= ' ' && c <= '~')
		return c - ' ';
	found = bsearch(&c, font->codepoints, font->count, sizeof(*found), codepoint_compare);
	return found ? found - font->codepoints : -ENOENT;
}

/* Two columns of four dots, evenly spaced across cells so that plots are smooth. */
static void braille_draw(u32 c, unsigned int width, u64 *columns)
{
	u8 left = (c & 0x07) | (c & 0x40) >> 3;
	u8 right = (c & 0x38) >> 3 | (c & 0x80) >> 4;
	unsigned int x;

	for (x = 0; x < width; x++)
		columns[x] = column_stretch(x < width / 2 ? left : right, 2);
}

static void builtin_draw(const struct builtin *font, u32 c, u64 *columns)
{
	const u8 *glyph;
	unsigned int x;
	int place;

	if (is_braille(c)) {
		braille_draw(c, font->width, columns);
		return;
	}

	place = builtin_find(font, c);
	if (place < 0)
		place = builtin_find(font, UNICODE_REPLACEMENT);
	glyph = font->glyphs + place * font->width;
	for (x = 0; x < font->width; x++)
		columns[x] = glyph[x];
}

static int map_compare(const void *a, const void *b)
{
	const struct ssd1306_font_map *left = a, *right = b;

	return left->codepoint - right->codepoint;
}

static bool loaded_draw(const struct font *font, u32 c, u64 *columns)
{
	const struct ssd1306_font_map key = { .codepoint = c }, *found;
	unsigned int x, y, i;
	const u8 *lines;

	found = bsearch(&key, font->map, font->map_count, sizeof(key), map_compare);
	if (!found)
		return false;

	lines = font->glyphs + found->glyph * font->height;
	memset(columns, 0, FONT_MAX_WIDTH * sizeof(*columns));
	for (y = 0; y < font->height; y += 8) {
		u64 tile = 0;

		for (i = 8; i--;)
			tile = tile << 8 | lines[y + i];
		tile = tile_transpose(tile);
		for (x = FONT_MAX_WIDTH; x--; tile >>= 8)
			columns[x] |= (tile & 0xff) << y;
	}
	return true;
}

/* Draws @c at scale 1. What the loaded font lacks comes from the 8x8 one. */
static void face_draw(const struct font *loaded, struct style style, u32 c, u64 *columns)
{
	bool is_loaded = style.face == FACE_LOADED && loaded->height;
	unsigned int x, rows = font_cell_rows(loaded, style) / style.scale;

	if (is_loaded && loaded_draw(loaded, c, columns))
		return;

	builtin_draw(style.face == FACE_5X7 ? &builtin_5x7 : &builtin_8x8, c, columns);
	for (x = 0; rows > 1 && x < FONT_MAX_WIDTH; x++)
		columns[x] = column_stretch(columns[x], rows);
}

void font_render(const struct font *loaded, struct style style, u32 c, struct glyph *glyph)
{
	unsigned int height = font_cell_rows(loaded, style) * 8 / style.scale;
	unsigned int width = font_cell_width(loaded, style) / style.scale;
	bool smear = style.bold && !is_joining(c) && !is_braille(c);
	u64 plain[FONT_MAX_WIDTH], *out = glyph->columns;
	unsigned int x, i;

	face_draw(loaded, style, c, plain);

	for (x = 0; x < width; x++) {
		u64 column = plain[x];

		/* Bold thickens to the right, but leaves the gaps of an m open. */
		if (smear && x)
			column |= plain[x - 1] & ~(x + 1 < width ? plain[x + 1] : 0);
		if (style.underline)
			column |= BIT(height - 1);
		if (style.inverse)
			column ^= BIT(height) - 1;

		column = column_stretch(column, style.scale);
		for (i = 0; i < style.scale; i++)
			*out++ = column;
	}
}

/* Checks the numbers of a font to be loaded, before memory is found for it. */
int font_check_size(const struct font *font)
{
	if ((font->height != 8 && font->height != 16) ||
	    !font->glyph_count || font->glyph_count > SSD1306_FONT_MAX_GLYPHS ||
	    !font->map_count || font->map_count > SSD1306_FONT_MAX_MAP)
		return -EINVAL;
	return 0;
}

/* Checks the map of a font to be loaded, and sorts it for look-up. */
int font_index(struct font *font)
{
	struct ssd1306_font_map *map = font->map;
	u32 i;

	for (i = 0; i < font->map_count; i++)
		if (!unicode_is_valid(map[i].codepoint) || map[i].glyph >= font->glyph_count)
			return -EINVAL;

	sort(map, font->map_count, sizeof(*map), map_compare, NULL);

	for (i = 1; i < font->map_count; i++)
		if (map[i].codepoint == map[i - 1].codepoint)
			return -EINVAL;
	return 0;
}
