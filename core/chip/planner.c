// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the start line and finds the bytes that must change.
 *
 * The 64 rows of RAM are a ring, and the glass is a window on it that begins at
 * the start line. With a column held in 64 bits, what the RAM must hold for any
 * start line is the picture's column rotated by it, so scrolling needs no hint
 * from above: it is found by comparing pictures.
 */
#include "core/chip/planner.h"

/* Fewer changed bytes than this are not worth looking for a scroll. */
#define SEARCH_THRESHOLD	8
/* About so many columns are compared to guess a scroll that is not by whole pages. */
#define SEARCH_SAMPLES		10

/* Assumes nothing of the chip, but that its start line is about to be set to 0. */
void planner_init(struct planner *planner, const struct panel *panel, struct link *link)
{
	memset(&planner->ram, 0, sizeof(planner->ram));
	planner->panel = panel;
	planner->link = link;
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

/* Takes the picture that the calls below speak of. */
void planner_load(struct planner *planner, const struct canvas *picture)
{
	unsigned int pages = canvas_pages(picture);
	unsigned int x, page;

	for (x = 0; x < picture->width; x++) {
		u64 column = 0;

		for (page = pages; page--;)
			column = column << 8 | picture->bytes[page * picture->width + x];
		planner->picture[x] = column & GENMASK_ULL(picture->height - 1, 0);
	}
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
static u64 planner_flips(const struct planner *planner, unsigned int x, unsigned int start_line)
{
	const struct panel *panel = planner->panel;

	return ring_rotate(planner->picture[x], start_line + 8 * panel->page_offset) ^
	       le64_to_cpu(planner->ram.columns[panel->column_offset + x]);
}

/* Every @step'th column from @left up to @end. */
struct sample {
	unsigned int left;
	unsigned int end;
	unsigned int step;
};

static unsigned int nonzero_bytes(u64 bytes)
{
	const u64 ones = 0x0101010101010101ULL, low_bits = 0x7f * ones;
	u64 marks = (bytes | ((bytes & low_bits) + low_bits)) >> 7 & ones;

	return marks * ones >> 56;
}

/* Counts the bytes to change in @sample, but stops once there are @enough. */
static unsigned int planner_count(const struct planner *planner, unsigned int start_line,
				  const struct sample *sample, unsigned int enough)
{
	u64 window = planner_window(planner, start_line);
	unsigned int x, count = 0;

	for (x = sample->left; x < sample->end && count < enough; x += sample->step)
		count += nonzero_bytes(planner_flips(planner, x, start_line) & window);
	return count;
}

bool planner_holds(const struct planner *planner)
{
	const struct sample all = { 0, planner->panel->width, 1 };

	return !planner_count(planner, planner->start_line, &all, 1);
}

/* Returns the start line that suits a sample of the changed columns best. */
static unsigned int planner_guess_start(const struct planner *planner)
{
	struct sample sample = { .end = planner->panel->width };
	unsigned int now = planner->start_line, best = now, fewest = UINT_MAX, rows;
	u64 window = planner_window(planner, now);

	while (!(planner_flips(planner, sample.left, now) & window))
		sample.left++;
	while (!(planner_flips(planner, sample.end - 1, now) & window))
		sample.end--;
	/* Odd, so as not to keep hitting the gaps between letters. */
	sample.step = (sample.end - sample.left) / SEARCH_SAMPLES | 1;

	for (rows = 0; rows < OLED_MAX_ROWS; rows++) {
		unsigned int line = (now + rows) % OLED_MAX_ROWS;
		unsigned int count = planner_count(planner, line, &sample, fewest);

		if (count < fewest) {
			fewest = count;
			best = line;
		}
	}
	return best;
}

/*
 * The weight of a changed byte, in sixths. A move of the start line shows before
 * the bytes are in, so it must pay well: a chance likeness between two pictures
 * is no reason to roll the screen. Off a page boundary, each later row of text
 * straddles two pages; that has to pay too, and ends at the next big redraw.
 */
static unsigned int planner_weight(const struct planner *planner, unsigned int start_line)
{
	return (start_line % 8 ? 9 : 6) + (start_line == planner->start_line ? 0 : 2);
}

unsigned int planner_choose_start(const struct planner *planner)
{
	const struct sample all = { 0, planner->panel->width, 1 };
	unsigned int now = planner->start_line, best = now, lightest, count, guess, line;

	if (planner->stale || planner->panel->chip->rows != OLED_MAX_ROWS)
		return now;
	count = planner_count(planner, now, &all, UINT_MAX);
	if (count < SEARCH_THRESHOLD)
		return now;

	lightest = count * planner_weight(planner, now);
	guess = planner_guess_start(planner);
	for (line = 0; line < OLED_MAX_ROWS; line++) {
		unsigned int weight = planner_weight(planner, line);

		/* Page boundaries, whole pages from here, and the guess get a full count. */
		if (line == now || (line % 8 && line % 8 != now % 8 && line != guess))
			continue;
		/* Setting the start line takes a message at worst. */
		count = planner->link->message_cost + 1 +
			planner_count(planner, line, &all, lightest / weight);
		if (count * weight < lightest) {
			lightest = count * weight;
			best = line;
		}
	}
	return best;
}

/* Puts the picture in our copy of the RAM. Returns a column of all the changes. */
static u64 planner_apply(struct planner *planner, unsigned int start_line)
{
	const struct panel *panel = planner->panel;
	u64 window = planner_window(planner, start_line), any = 0;
	unsigned int x;

	memset(&planner->changed, planner->stale, sizeof(planner->changed));
	for (x = 0; x < panel->width; x++) {
		u64 flips = planner_flips(planner, x, start_line) & window;

		planner->ram.columns[panel->column_offset + x] ^= cpu_to_le64(flips);
		planner->changed.columns[panel->column_offset + x] |= cpu_to_le64(flips);
		any |= flips;
	}
	return planner->stale ? U64_MAX : any;
}

/* Shows the picture from @start_line. After an error, nothing is known of the chip. */
int planner_send(struct planner *planner, unsigned int start_line)
{
	unsigned int page, pages = DIV_ROUND_UP(planner->panel->chip->rows, 8);
	u64 changes = planner_apply(planner, start_line);
	/* Where some rows are hidden, new ones are drawn there before they are shown. */
	bool hidden_rows = planner_window(planner, 0) != U64_MAX;
	int ret;

	planner->stale = false;
	for (page = 0; page < pages; page++, changes >>= 8) {
		if (!(changes & 0xff))
			continue;
		ret = spans_send(planner, page, hidden_rows ? planner->start_line : start_line);
		if (ret)
			return ret;
	}

	if (planner->start_line == start_line)
		return 0;
	planner->start_line = start_line;
	return link_command(planner->link, OLED_START_LINE | start_line);
}
