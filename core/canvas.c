// SPDX-License-Identifier: GPL-2.0-only
/* Moves pixels between the canvas, bitmaps and the columns of the glass. */
#include "core/canvas.h"

void canvas_init(struct canvas *canvas, unsigned int width, unsigned int height)
{
	memset(canvas, 0, sizeof(*canvas));
	canvas->width = width;
	canvas->height = height;
}

bool canvas_equal(const struct canvas *a, const struct canvas *b)
{
	return !memcmp(a, b, sizeof(*a));
}

bool canvas_holds(const struct canvas *canvas, const struct area *area)
{
	return area->width && area->x + area->width <= canvas->width &&
	       area->height && area->y + area->height <= canvas->height;
}

/* A bitmap is lines from the top, padded to bytes, leftmost pixel in bit 7. */
void canvas_put(struct canvas *canvas, const struct area *area, const u8 *bitmap)
{
	unsigned int x, y;

	for (y = area->y; y < area->y + area->height; y++, bitmap += area_stride(area)) {
		u8 *line = canvas_page(canvas, y / 8) + area->x;
		u8 bit = BIT(y % 8);

		for (x = 0; x < area->width; x++) {
			if (bitmap[x / 8] & 0x80 >> x % 8)
				line[x] |= bit;
			else
				line[x] &= ~bit;
		}
	}
}

void canvas_get(const struct canvas *canvas, const struct area *area, u8 *bitmap)
{
	unsigned int x, y;

	memset(bitmap, 0, area_stride(area) * area->height);
	for (y = area->y; y < area->y + area->height; y++, bitmap += area_stride(area)) {
		const u8 *line = canvas->bytes + y / 8 * canvas->width + area->x;

		for (x = 0; x < area->width; x++)
			if (line[x] & BIT(y % 8))
				bitmap[x / 8] |= 0x80 >> x % 8;
	}
}

static void canvas_project_upright(const struct canvas *canvas, u64 *columns)
{
	unsigned int pages = canvas_pages(canvas);
	unsigned int x, page;

	for (x = 0; x < canvas->width; x++) {
		u64 column = 0;

		for (page = pages; page--;)
			column = column << 8 | canvas->bytes[page * canvas->width + x];
		columns[x] = column & GENMASK_ULL(canvas->height - 1, 0);
	}
}

/* Line y of the canvas becomes column height - 1 - y, a tile at a time. */
static void canvas_project_sideways(const struct canvas *canvas, u64 *columns)
{
	unsigned int x, y, i;

	memset(columns, 0, canvas->height * sizeof(*columns));
	for (y = 0; y < canvas->height; y += 8) {
		const u8 *page = canvas->bytes + y / 8 * canvas->width;

		for (x = 0; x < canvas->width; x += 8) {
			u64 tile = 0;

			for (i = min(canvas->width - x, 8U); i--;)
				tile = tile << 8 | page[x + i];
			tile = tile_transpose(tile);
			for (i = y; tile && i < canvas->height; i++, tile >>= 8)
				columns[canvas->height - 1 - i] |= (tile & 0xff) << x;
		}
	}
}

static u64 column_reverse(u64 column, unsigned int height)
{
	return ((u64)bitrev32((u32)column) << 32 | bitrev32(column >> 32)) >> (64 - height);
}

static void columns_turn_over(u64 *columns, unsigned int width, unsigned int height)
{
	unsigned int x;

	for (x = 0; x < DIV_ROUND_UP(width, 2); x++) {
		u64 left = columns[x], right = columns[width - 1 - x];

		columns[x] = column_reverse(right, height);
		columns[width - 1 - x] = column_reverse(left, height);
	}
}

/*
 * Gives the columns of the glass, bit 0 on top, that show the canvas turned
 * clockwise by @rotation degrees. The chips could turn 180 degrees themselves,
 * but their two mirror commands take effect at different times, which flickers,
 * and the offsets that narrow glass then needs are not all known.
 */
void canvas_project(const struct canvas *canvas, unsigned int rotation, u64 *columns)
{
	if (rotation % 180)
		canvas_project_sideways(canvas, columns);
	else
		canvas_project_upright(canvas, columns);

	if (rotation == 180)
		columns_turn_over(columns, canvas->width, canvas->height);
	else if (rotation == 270)
		columns_turn_over(columns, canvas->height, canvas->width);
}
