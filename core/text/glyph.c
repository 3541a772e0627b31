// SPDX-License-Identifier: GPL-2.0-only
/* Unpacks a sign, fits it to its cell, and styles it. */
#include "core/canvas.h"
#include "core/text/glyph.h"

/* Box drawing and block elements, which reach the edges of their cell. */
#define JOINING_FIRST	0x2500
#define JOINING_LAST	0x259f

static bool sign_joins(const struct sign *sign)
{
	return sign->c >= JOINING_FIRST && sign->c <= JOINING_LAST;
}

static void builtin_unpack(const struct sign *sign, u64 *columns)
{
	unsigned int x, width = sign->width;
	const u8 *bits = sign->bits;

	for (x = 0; x < width; x++)
		columns[x] = bits[x];
	if (sign->height > 8)
		for (x = 0; x < width; x++)
			columns[x] |= bits[width + x] << 8;
}

/* Turns lines into columns, 8x8 pixels at a time. Returns the lines of the next cell. */
static const u8 *lines_unpack(const u8 *lines, unsigned int width, unsigned int height,
			      u64 *columns)
{
	unsigned int stride = DIV_ROUND_UP(width, 8), x, y, i;

	memset(columns, 0, width * sizeof(*columns));
	for (y = 0; y < height; y += 8) {
		for (x = 0; x < width; x += 8) {
			u64 tile = 0;

			for (i = min(y + 8, height); i-- > y;)
				tile = tile << 8 | lines[i * stride + x / 8];
			tile = tile_transpose(tile);
			for (i = x; i < min(x + 8, width); i++, tile <<= 8)
				columns[i] |= tile >> 56 << y;
		}
	}
	return lines + stride * height;
}

static void loaded_unpack(const struct sign *sign, u64 *columns)
{
	const u8 *lines = sign->bits;
	unsigned int i;

	for (i = 0; i < sign->cells; i++)
		lines = lines_unpack(lines, sign->width, sign->height, columns + i * sign->width);
}

/* Two columns of four dots, evenly spaced across cells so that plots are smooth. */
static void braille_draw(struct glyph *glyph, u32 c)
{
	u64 left = column_stretch((c & 0x07) | (c & 0x40) >> 3, 2 * glyph->rows);
	u64 right = column_stretch((c & 0x38) >> 3 | (c & 0x80) >> 4, 2 * glyph->rows);
	unsigned int x;

	for (x = 0; x < glyph->width; x++)
		glyph->columns[x] = x < glyph->width / 2 ? left : right;
}

static void box_draw(struct glyph *glyph)
{
	unsigned int x, right = glyph->width - 2;
	u64 side = GENMASK_ULL(8 * glyph->rows - 2, 1);

	for (x = 0; x <= right; x++)
		glyph->columns[x] = x && x < right ? side & ~(side << 1 & side >> 1) : side;
	glyph->columns[x] = 0;
}

/*
 * Centres what was unpacked in a larger cell, a built-in glyph enlarged as often
 * as it fits. Lines and blocks run on to the edges.
 */
static void glyph_fit(struct glyph *glyph, const struct sign *sign)
{
	unsigned int width = sign->cells * sign->width, height = 8 * glyph->rows;
	int zoom = sign->source == SOURCE_BUILTIN ?
		   min(glyph->width / width, height / sign->height) : 1;
	int left = (glyph->width - zoom * width) / 2, right = left + zoom * width - 1;
	int top = (height - zoom * sign->height) / 2, bottom = top + zoom * sign->height - 1;
	int x = glyph->width;

	/* From the right, so that no column is overwritten before its last use. */
	while (x--) {
		int from = clamp(x, left, right);
		u64 column = glyph->columns[(from - left) / zoom];

		column = (zoom > 1 ? column_stretch(column, zoom) : column) << top;
		if (sign_joins(sign)) {
			if (column >> top & 1)
				column |= GENMASK_ULL(top, 0);
			if (column >> bottom & 1)
				column |= GENMASK_ULL(height - 1, bottom);
		} else if (from != x) {
			column = 0;
		}
		glyph->columns[x] = column;
	}
}

/* Thickens to the right, but leaves the gaps of an m open. */
static void glyph_embolden(struct glyph *glyph)
{
	u64 before = 0, *columns = glyph->columns;
	unsigned int x;

	for (x = 0; x < glyph->width; x++) {
		u64 plain = columns[x];

		columns[x] |= before & ~(x + 1 < glyph->width ? columns[x + 1] : 0);
		before = plain;
	}
}

void glyph_render(struct glyph *glyph, const struct font *loaded, struct style style,
		  const struct sign *sign)
{
	unsigned int width = font_width(loaded, style.face), x;
	unsigned int height = 8 * font_rows(loaded, style.face);
	u64 underline, inverse;

	glyph->width = sign->cells * width;
	glyph->rows = height / 8;

	if (sign->source == SOURCE_BUILTIN)
		builtin_unpack(sign, glyph->columns);
	else if (sign->source == SOURCE_LOADED)
		loaded_unpack(sign, glyph->columns);
	else if (sign->source == SOURCE_BRAILLE)
		braille_draw(glyph, sign->c);
	else
		box_draw(glyph);
	if (sign->bits && (sign->width < width || sign->height < height))
		glyph_fit(glyph, sign);

	if (style.bold && sign->bits && !sign_joins(sign))
		glyph_embolden(glyph);
	if (!style.underline && !style.inverse)
		return;
	underline = (u64)style.underline << (height - 1);
	inverse = style.inverse ? GENMASK_ULL(height - 1, 0) : 0;
	for (x = 0; x < glyph->width; x++)
		glyph->columns[x] = (glyph->columns[x] | underline) ^ inverse;
}
