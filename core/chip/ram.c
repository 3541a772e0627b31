// SPDX-License-Identifier: GPL-2.0-only
/* Sets up the planner's copy of a chip's RAM, and lays pictures out as that RAM has them. */
#include "core/chip/planner.h"

static unsigned int chip_column_words(const struct chip *chip)
{
	return DIV_ROUND_UP(chip->rows, 64);
}

static unsigned int panel_columns(const struct panel *panel)
{
	return panel_is_sideways(panel) ? panel->height : panel->width;
}

/* The bytes that planner_init() needs for @panel. */
size_t planner_memory(const struct panel *panel)
{
	return (panel->chip->columns + panel_columns(panel)) * chip_column_words(panel->chip) *
	       sizeof(u64);
}

/* Assumes nothing of the chip, but that its start line is about to be set to 0. */
void planner_init(struct planner *planner, void *memory, const struct panel *panel,
		  struct link *link)
{
	memset(memory, 0, planner_memory(panel));
	planner->panel = panel;
	planner->link = link;
	planner->column_words = chip_column_words(panel->chip);
	planner->words = panel_columns(panel) * planner->column_words;
	planner->picture = memory;
	planner->ram = memory + planner->words * sizeof(u64);
	planner->start_line = 0;
	planner_doubt(planner);
}

/* Makes the next update send all of the RAM, in place, so that nothing visibly moves. */
void planner_doubt(struct planner *planner)
{
	planner->stale = true;
	planner->page = POINTER_UNKNOWN;
	planner->column = POINTER_UNKNOWN;
}

static void planner_load_upright(struct planner *planner, const struct canvas *picture)
{
	unsigned int stride = planner->column_words * sizeof(u64), page;
	const u8 *from = picture->bytes;

	for (page = 0; page < canvas_pages(picture); page++) {
		const u8 *end = from + picture->width;
		u8 lines = GENMASK_ULL(min(picture->height - 8 * page, 8U) - 1, 0);
		u8 *to = (u8 *)planner->picture + page;

		for (; from < end; to += stride)
			*to = *from++ & lines;
	}
}

/* The bottom line of the glass is column 0, and its left end is page 0. A tile at a time. */
static void planner_load_sideways(struct planner *planner, const struct canvas *picture)
{
	const u8 *bytes = picture->bytes;
	unsigned int x, y, i;

	memset(planner->picture, 0, planner->words * sizeof(u64));
	for (y = 0; y < picture->height; y += 8) {
		unsigned int first = (picture->height - 1 - y) * planner->column_words;

		for (x = 0; x < picture->width; x += 8, bytes += 8) {
			unsigned int word = first + x / 64;
			__le64 columns;
			u64 tile;

			memcpy(&columns, bytes, sizeof(columns));
			tile = tile_transpose(le64_to_cpu(columns));
			for (i = y; tile && i < picture->height; i++, tile >>= 8) {
				planner->picture[word] |= cpu_to_le64((tile & 0xff) << x % 64);
				word -= planner->column_words;
			}
		}
	}
}

/* Takes the picture, as the upright glass is to show it, that the other calls speak of. */
void planner_load(struct planner *planner, const struct canvas *picture)
{
	if (panel_is_sideways(planner->panel))
		planner_load_sideways(planner, picture);
	else
		planner_load_upright(planner, picture);
}
