// SPDX-License-Identifier: GPL-2.0-only
/* Moves pixels between canvases, and to and from bitmaps. */
#include "core/canvas.h"

/* Makes it blank and of this size, in the memory that it has. */
void canvas_init(struct canvas *canvas, unsigned int width, unsigned int height)
{
	canvas->width = width;
	canvas->height = height;
	memset(canvas->bytes, 0, canvas_size(canvas));
}

void canvas_copy(struct canvas *to, const struct canvas *from)
{
	to->width = from->width;
	to->height = from->height;
	memcpy(to->bytes, from->bytes, canvas_size(from));
}

bool canvas_is_blank(const struct canvas *canvas)
{
	return !canvas->bytes[0] &&
	       !memcmp(canvas->bytes, canvas->bytes + 1, canvas_size(canvas) - 1);
}

bool canvas_equal(const struct canvas *a, const struct canvas *b)
{
	return a->width == b->width && a->height == b->height &&
	       !memcmp(a->bytes, b->bytes, canvas_size(a));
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

/* The 8 pixels from line @y down in column @x. Up to 7 may lie above the canvas, and are dark. */
static inline u8 canvas_byte(const struct canvas *canvas, unsigned int x, int y)
{
	const u8 *byte;

	if (y < 0)
		return canvas->bytes[x] << -y;
	byte = canvas->bytes + y / 8 * canvas->width + x;
	return y % 8 ? (byte[0] | byte[canvas->width] << 8) >> y % 8 : *byte;
}

static void canvas_turn_over(struct canvas *to, const struct canvas *from)
{
	u8 *out = to->bytes;
	unsigned int x;
	int y;

	for (y = from->height - 8; y > -8; y -= 8)
		for (x = from->width; x--;)
			*out++ = bitrev8(canvas_byte(from, x, y));
}

/* A tile at a time. Turning one way reads its lines backwards, and the other its columns. */
static void canvas_turn_sideways(struct canvas *to, const struct canvas *from, bool clockwise)
{
	unsigned int x, y, i;

	for (y = 0; y < to->height; y += 8) {
		unsigned int lines = min(to->height - y, 8U);
		u8 *page = canvas_page(to, y / 8);

		for (x = 0; x < to->width; x += 8) {
			int top = clockwise ? to->width - 8 - x : x;
			u64 tile = 0;

			for (i = y + lines; i-- > y;)
				tile = tile << 8 |
				       canvas_byte(from, clockwise ? i : to->height - 1 - i, top);
			tile = tile_transpose(tile);
			if (clockwise)
				tile = swab64(tile);
			for (i = x; i < min(x + 8, to->width); i++, tile >>= 8)
				page[i] = tile;
		}
	}
}

/*
 * Copies a canvas, turned clockwise. The chips could turn 180 degrees themselves,
 * but their two mirror commands take effect at different times, which flickers,
 * and the offsets that narrow glass then needs are not all known.
 */
void canvas_turn(struct canvas *to, const struct canvas *from, unsigned int degrees)
{
	to->width = degrees % 180 ? from->height : from->width;
	to->height = degrees % 180 ? from->width : from->height;

	if (degrees % 180)
		canvas_turn_sideways(to, from, degrees == 90);
	else if (degrees)
		canvas_turn_over(to, from);
	else
		canvas_copy(to, from);
}

/* Moves all a pixel @right, @down, both or neither. What comes in is dark. */
void canvas_nudge(struct canvas *canvas, bool right, bool down)
{
	unsigned int width = canvas->width, page, i;

	for (page = 0; right && page < canvas_pages(canvas); page++) {
		u8 *bytes = canvas_page(canvas, page);

		memmove(bytes + 1, bytes, width - 1);
		bytes[0] = 0;
	}
	for (i = canvas_size(canvas); down && i--;)
		canvas->bytes[i] = canvas->bytes[i] << 1 |
				   (i < width ? 0 : canvas->bytes[i - width] >> 7);
}
