/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture in RAM that every way of drawing draws on. */
#ifndef SSD1306_CANVAS_H
#define SSD1306_CANVAS_H

#include "core/port.h"

/*
 * A page is a band of 8 lines, and a byte is one column of a page:
 *
 *		 x = 0     x = 1         x = width - 1
 *		+---------+---------+---+
 *	page 0	| bit 0   |         |   |  y = 0
 *		|   :     | byte 1  |...|
 *		| bit 7   |         |   |  y = 7
 *		+---------+---------+---+
 *	page 1	| byte width ...
 *
 * Bits of the last page that lie below @height are never shown.
 */
struct canvas {
	unsigned int width;
	unsigned int height;
	u8 *bytes;		/* its owner's, at least canvas_memory() of them */
};

/* A rectangle in pixels. */
struct area {
	unsigned int x;
	unsigned int y;
	unsigned int width;
	unsigned int height;
};

static inline unsigned int canvas_pages(const struct canvas *canvas)
{
	return DIV_ROUND_UP(canvas->height, 8);
}

static inline size_t canvas_size(const struct canvas *canvas)
{
	return canvas->width * canvas_pages(canvas);
}

static inline u8 *canvas_page(struct canvas *canvas, unsigned int page)
{
	return canvas->bytes + page * canvas->width;
}

/* Enough bytes for a canvas of this size, whichever way up it stands. */
static inline size_t canvas_memory(unsigned int width, unsigned int height)
{
	return max(width * DIV_ROUND_UP(height, 8), height * DIV_ROUND_UP(width, 8));
}

/* The bytes that one line of @area takes in a bitmap. */
static inline size_t area_stride(const struct area *area)
{
	return DIV_ROUND_UP(area->width, 8);
}

/* Mirrors 8x8 pixels about the diagonal: bit i of byte j becomes bit j of byte i. */
static inline u64 tile_transpose(u64 tile)
{
	u64 flip;

	flip = (tile ^ tile >> 28) & 0x00000000f0f0f0f0ULL;
	tile ^= flip | flip << 28;
	flip = (tile ^ tile >> 14) & 0x0000cccc0000ccccULL;
	tile ^= flip | flip << 14;
	flip = (tile ^ tile >> 7) & 0x00aa00aa00aa00aaULL;
	return tile ^ (flip | flip << 7);
}

void canvas_init(struct canvas *canvas, unsigned int width, unsigned int height);
void canvas_copy(struct canvas *to, const struct canvas *from);
bool canvas_is_blank(const struct canvas *canvas);
bool canvas_equal(const struct canvas *a, const struct canvas *b);
bool canvas_holds(const struct canvas *canvas, const struct area *area);
void canvas_put(struct canvas *canvas, const struct area *area, const u8 *bitmap);
void canvas_get(const struct canvas *canvas, const struct area *area, u8 *bitmap);
void canvas_nudge(struct canvas *canvas, bool right, bool down);
void canvas_turn(struct canvas *to, const struct canvas *from, unsigned int degrees);

#endif
