// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the ideal chip with messages of any bytes, on glass of any size.
 *
 * Build: core/canvas.c core/proxy/[a-z]*.c
 */
#include <assert.h>

#include "core/proxy/ideal.h"
#include "fuzzer.h"

#define HEADER		5
#define READ		0x80	/* in the byte that gives a message's length */

static void ideal_check(struct ideal *ideal, struct canvas *canvas)
{
	u8 bitmap[DIV_ROUND_UP(OLED_MAX_COLUMNS, 8)];
	bool all = ideal->all_drawn;
	struct area area;

	for (unsigned int y = 0; y < canvas->height; y++) {
		if (!ideal_line(ideal, y, &area, bitmap))
			continue;
		assert(canvas_holds(canvas, &area));
		canvas_put(canvas, &area, bitmap);
	}
	ideal_seen(ideal);
	/* Drawing only what it says is new must keep up with the whole. */
	if (all || ideal->on)
		assert(canvas_is_blank(canvas) == ideal_is_blank(ideal));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct ideal_glass glass;
	struct canvas canvas;
	struct ideal *ideal;

	if (size < HEADER)
		return 0;
	glass.columns = data[0] & 1 ? 132 : 128;
	glass.pins = data[0] & 2 ? OLED_PINS_ALTERNATE : OLED_PINS_SEQUENTIAL;
	glass.width = 8 + data[1] % (glass.columns - 7);
	glass.height = 8 + data[2] % (IDEAL_ROWS - 7);
	glass.column_offset = data[3] % (glass.columns - glass.width + 1);
	glass.com_offset = data[4] % IDEAL_ROWS;

	ideal = malloc(sizeof(*ideal));
	ideal_init(ideal, &glass);
	canvas.bytes = malloc(canvas_memory(glass.width, glass.height));
	canvas_init(&canvas, glass.width, glass.height);

	for (size_t i = HEADER; i < size;) {
		u8 kind = data[i++];

		ideal_start(ideal);
		for (int count = kind & ~READ; count && i < size; count--) {
			if (kind & READ)
				ideal_read(ideal);
			else
				ideal_write(ideal, data[i++]);
		}
		if (kind == READ)
			ideal_check(ideal, &canvas);
	}
	ideal_check(ideal, &canvas);

	free(canvas.bytes);
	free(ideal);
	return 0;
}
