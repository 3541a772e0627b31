// SPDX-License-Identifier: GPL-2.0-only
/* What the ideal chip's glass shows. */
#include "core/proxy/ideal.h"

#define BANK		(IDEAL_ROWS / 2)
#define ALTERNATE	(OLED_PINS_ALTERNATE ^ OLED_PINS_SEQUENTIAL)

/* The row of RAM that line @y of the glass shows, or -1 if it is not driven. */
static int ideal_row(const struct ideal *ideal, unsigned int y)
{
	const struct ideal_glass *glass = &ideal->glass;
	unsigned int com = (glass->height - 1 - y + glass->com_offset) % IDEAL_ROWS;

	/* From the signal that the line was made for, by its pad, to the one there now. */
	if (glass->pins & ALTERNATE)
		com = com / 2 + com % 2 * BANK;
	if (ideal->pins & OLED_PINS_SWAPPED)
		com ^= BANK;
	if (ideal->pins & ALTERNATE)
		com = com % BANK * 2 + com / BANK;

	if (ideal->scan_down)
		com = ideal->mux - 1 - com;
	com = (com + ideal->com_offset) % IDEAL_ROWS;
	return ideal->on && com < ideal->mux ? (int)((com + ideal->start_line) % IDEAL_ROWS) : -1;
}

/* The segment at the left edge of the glass; the others count down from there. */
static int ideal_left_segment(const struct ideal *ideal)
{
	return ideal->glass.columns - 1 - ideal->glass.column_offset;
}

static bool ideal_pixel(const struct ideal *ideal, int row, unsigned int x)
{
	bool set = ideal->ram[row / 8][ideal_left_segment(ideal) - x] & BIT(row % 8);

	return ideal->all_on || set != ideal->inverse;
}

/*
 * Gives the part of line @y that has been drawn since ideal_seen(), as an area
 * and its bitmap. Returns false if there is none, so that what others have drawn
 * beside a program's window stays.
 */
bool ideal_line(const struct ideal *ideal, unsigned int y, struct area *area, u8 *bitmap)
{
	int row = ideal_row(ideal, y), left = 0, end = ideal->glass.width;
	unsigned int x;

	if (!ideal->all_drawn) {
		if (row < 0)
			return false;
		left = max(left, ideal_left_segment(ideal) + 1 - ideal->drawn[row / 8].end);
		end = min(end, ideal_left_segment(ideal) + 1 - ideal->drawn[row / 8].left);
		if (left >= end)
			return false;
	}

	*area = (struct area){ left, y, end - left, 1 };
	memset(bitmap, 0, area_stride(area));
	for (x = 0; row >= 0 && x < area->width; x++)
		bitmap[x / 8] |= ideal_pixel(ideal, row, left + x) << (7 - x % 8);
	return true;
}

bool ideal_is_blank(const struct ideal *ideal)
{
	unsigned int x, y;

	for (y = 0; y < ideal->glass.height; y++) {
		int row = ideal_row(ideal, y);

		for (x = 0; row >= 0 && x < ideal->glass.width; x++)
			if (ideal_pixel(ideal, row, x))
				return false;
	}
	return true;
}

void ideal_seen(struct ideal *ideal)
{
	memset(ideal->drawn, 0, sizeof(ideal->drawn));
	ideal->all_drawn = false;
}
