// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the start line and finds the bytes that must change.
 *
 * The 64 rows of RAM are a ring, and the glass is a window on it that begins at
 * the start line. With a column held in 64 bits, what the RAM must hold for any
 * start line is the picture's column rotated by it, so scrolling needs no hint
 * from above: it is found by comparing pictures.
 */
#include "planner.h"

/* Fewer changed bytes than this are not worth looking for a scroll. */
#define SEARCH_THRESHOLD	8
/* About so many columns are compared to guess a scroll that is not by whole pages. */
#define SEARCH_SAMPLES		12
/* Setting the start line takes a message at worst. */
#define START_LINE_COST		(MESSAGE_OVERHEAD + 1)

/* Assumes nothing of the chip, but that its start line is about to be set to 0. */
void planner_init(struct planner *planner, const struct panel *panel)
{
	memset(planner, 0, sizeof(*planner));
	planner->panel = panel;
	planner_doubt(planner);
}

/* Makes the next update send all of the RAM, in place, so that nothing visibly moves. */
void planner_doubt(struct planner *planner)
{
	planner->stale = true;
	planner->page = POINTER_UNKNOWN;
	planner->column = POINTER_UNKNOWN;
}

static u64 ring_rotate(u64 column, unsigned int rows)
{
	return column << (rows % 64) | column >> (-rows % 64);
}

/* The rows of RAM that matter; the others may keep whatever they hold. */
static u64 planner_window(const struct planner *planner, unsigned int start_line)
{
	const struct panel *panel = planner->panel;

	return ring_rotate(GENMASK_ULL(panel->height + 8 * panel->page_offset - 1, 0), start_line);
}

/* The bits of RAM that column @x of the picture flips, were all rows in the window. */
static u64 planner_flips(const struct planner *planner, const u64 *picture, unsigned int x,
			 unsigned int start_line)
{
	const struct panel *panel = planner->panel;

	return ring_rotate(picture[x], start_line + 8 * panel->page_offset) ^
	       le64_to_cpu(planner->ram.columns[panel->column_offset + x]);
}

/* Counts the bytes to change in every @step'th column from @x up to @end. */
static unsigned int planner_count(const struct planner *planner, const u64 *picture,
				  unsigned int start_line, unsigned int x, unsigned int end,
				  unsigned int step)
{
	const u64 low_bits = 0x7f7f7f7f7f7f7f7fULL;
	u64 window = planner_window(planner, start_line);
	u64 per_page = 0;
	unsigned int count = 0;

	for (; x < end; x += step) {
		u64 flips = planner_flips(planner, picture, x, start_line) & window;

		/* Adds 1 to each byte of per_page whose byte of flips is not 0. */
		per_page += ((flips | ((flips & low_bits) + low_bits)) & ~low_bits) >> 7;
	}
	for (; per_page; per_page >>= 8)
		count += per_page & 0xff;
	return count;
}

/* @picture is the columns of the glass, bit 0 on top. */
bool planner_holds(const struct planner *planner, const u64 *picture)
{
	return !planner_count(planner, picture, planner->start_line, 0, planner->panel->width, 1);
}

/* Returns the start line that suits a sample of the changed columns best. */
static unsigned int planner_guess_start(const struct planner *planner, const u64 *picture)
{
	unsigned int now = planner->start_line, best = now, fewest = UINT_MAX;
	unsigned int left = 0, end = planner->panel->width, step, line;
	u64 window = planner_window(planner, now);

	while (!(planner_flips(planner, picture, left, now) & window))
		left++;
	while (!(planner_flips(planner, picture, end - 1, now) & window))
		end--;
	/* Odd, so as not to keep hitting the gaps between letters. */
	step = (end - left) / SEARCH_SAMPLES | 1;

	for (line = 0; line < OLED_MAX_ROWS; line++) {
		unsigned int count = planner_count(planner, picture, line, left, end, step);

		if (count < fewest) {
			fewest = count;
			best = line;
		}
	}
	return best;
}

/*
 * Weighs @count changed bytes, in sixths. A move of the start line shows before
 * the bytes are in, so it must pay well: a chance likeness between two pictures
 * is no reason to roll the screen. Off a page boundary, each later row of text
 * straddles two pages; that has to pay too, and ends at the next big redraw.
 */
static unsigned int planner_weigh(const struct planner *planner, unsigned int start_line,
				  unsigned int count)
{
	unsigned int weight = start_line % 8 ? 9 : 6;

	if (start_line == planner->start_line)
		return count * weight;
	return (count + START_LINE_COST) * (weight + 2);
}

unsigned int planner_choose_start(const struct planner *planner, const u64 *picture)
{
	unsigned int now = planner->start_line, width = planner->panel->width;
	unsigned int best = now, lightest, count, guess, line;

	if (planner->stale || planner->panel->chip->rows != OLED_MAX_ROWS)
		return now;
	count = planner_count(planner, picture, now, 0, width, 1);
	if (count < SEARCH_THRESHOLD)
		return now;

	lightest = planner_weigh(planner, now, count);
	guess = planner_guess_start(planner, picture);
	for (line = 0; line < OLED_MAX_ROWS; line++) {
		unsigned int weight;

		/* Page boundaries, whole pages from here, and the guess get a full count. */
		if (line == now || (line % 8 && line % 8 != now % 8 && line != guess))
			continue;
		count = planner_count(planner, picture, line, 0, width, 1);
		weight = planner_weigh(planner, line, count);
		if (weight < lightest) {
			lightest = weight;
			best = line;
		}
	}
	return best;
}

/* Puts the picture in our copy of the RAM. Returns a column of all the changes. */
static u64 planner_apply(struct planner *planner, const u64 *picture, unsigned int start_line)
{
	const struct panel *panel = planner->panel;
	u64 window = planner_window(planner, start_line), any = 0;
	unsigned int x;

	memset(&planner->changed, planner->stale, sizeof(planner->changed));
	for (x = 0; x < panel->width; x++) {
		u64 flips = planner_flips(planner, picture, x, start_line) & window;

		planner->ram.columns[panel->column_offset + x] ^= cpu_to_le64(flips);
		planner->changed.columns[panel->column_offset + x] |= cpu_to_le64(flips);
		any |= flips;
	}
	return planner->stale ? U64_MAX : any;
}

/* Shows @picture from @start_line. After an error, nothing is known of the chip. */
int planner_send(struct planner *planner, struct link *link, const u64 *picture,
		 unsigned int start_line)
{
	unsigned int page, pages = DIV_ROUND_UP(planner->panel->chip->rows, 8);
	u64 changes = planner_apply(planner, picture, start_line);
	/* Where some rows are hidden, new ones are drawn there before they are shown. */
	bool hidden_rows = planner_window(planner, 0) != U64_MAX;
	int ret;

	planner->stale = false;
	for (page = 0; page < pages; page++, changes >>= 8) {
		if (!(changes & 0xff))
			continue;
		ret = spans_send(planner, link, page,
				 hidden_rows ? planner->start_line : start_line);
		if (ret)
			return ret;
	}

	if (planner->start_line == start_line)
		return 0;
	planner->start_line = start_line;
	return message_command(link, OLED_START_LINE | start_line);
}
