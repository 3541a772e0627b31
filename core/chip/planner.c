// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the start line and finds the bytes that must change.
 *
 * The lines of RAM are a ring, and the glass is a window on it that begins at
 * the start line. On most chips the lines are the 64 rows, so what the RAM must
 * hold for any start line is each word of the picture rotated by it. On an SH1107
 * they are the columns, and the words move along instead. Either way scrolling
 * needs no hint from above: it is found by comparing pictures.
 */
#include "core/chip/planner.h"
#include "core/chip/setup.h"

/* Fewer changed bytes than this are not worth looking for a scroll. */
#define SEARCH_THRESHOLD	8
/* About so many words are compared to guess a scroll that is not by whole pages. */
#define SEARCH_SAMPLES		10

#define ONES	0x0101010101010101ULL

/* Where a start line puts the picture. */
struct placing {
	unsigned int rotation;	/* of each word */
	u8 shift;		/* from its place in the picture to that in the RAM */
	u64 window;		/* its bits that matter; the others may keep whatever they hold */
};

/* Every @step'th word from @first up to @end. */
struct sample {
	unsigned int first;
	unsigned int end;
	unsigned int step;
};

static u64 ring_rotate(u64 word, unsigned int bits)
{
	return word << (bits % 64) | word >> (-bits % 64);
}

static inline struct placing planner_place(const struct planner *planner, unsigned int start_line)
{
	const struct panel *panel = planner->panel;
	unsigned int above = 8 * panel->page_offset;

	if (panel->chip->columns_are_lines)
		return (struct placing){ 0, start_line * planner->column_words, U64_MAX };
	return (struct placing){
		.rotation = start_line + above,
		.shift = panel->column_offset,
		.window = ring_rotate(GENMASK_ULL(panel->height + above - 1, 0), start_line),
	};
}

/* The bits of RAM that a word of the picture flips. */
static inline u64 planner_flips(const struct planner *planner, const struct placing *placing,
				unsigned int word)
{
	return (ring_rotate(le64_to_cpu(planner->picture[word]), placing->rotation) ^
		le64_to_cpu(planner->ram[(u8)(word + placing->shift)])) & placing->window;
}

/* Makes each byte 1 that is not 0. */
static u64 nonzero_bytes(u64 bytes)
{
	return (bytes | ((bytes & 0x7f * ONES) + 0x7f * ONES)) >> 7 & ONES;
}

/* Counts the bytes to change in @sample, but stops once there are @enough. */
static unsigned int planner_count(const struct planner *planner, unsigned int start_line,
				  const struct sample *sample, unsigned int enough)
{
	const struct placing placing = planner_place(planner, start_line);
	unsigned int word, count = 0;

	for (word = sample->first; word < sample->end && count < enough; word += sample->step)
		count += nonzero_bytes(planner_flips(planner, &placing, word)) * ONES >> 56;
	return count;
}

bool planner_holds(const struct planner *planner)
{
	const struct sample all = { 0, planner->words, 1 };

	return !planner_count(planner, planner->start_line, &all, 1);
}

/* Spreads a few samples over the words that have changed, of which there must be some. */
static struct sample planner_sample(const struct planner *planner)
{
	const struct placing placing = planner_place(planner, planner->start_line);
	struct sample sample = { .end = planner->words };

	while (!planner_flips(planner, &placing, sample.first))
		sample.first++;
	while (!planner_flips(planner, &placing, sample.end - 1))
		sample.end--;
	/* Odd, so as not to keep hitting the gaps between letters. */
	sample.step = (sample.end - sample.first) / SEARCH_SAMPLES | 1;
	return sample;
}

/* Returns the start line that suits a sample of the changes best. */
static unsigned int planner_guess_start(const struct planner *planner)
{
	unsigned int lines = planner->panel->chip->rows, best = 0, fewest = UINT_MAX, i;
	const struct sample sample = planner_sample(planner);

	for (i = 0; i < lines; i++) {
		unsigned int line = (planner->start_line + i) & (lines - 1);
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
	bool straddles = start_line % 8 && !planner->panel->chip->columns_are_lines;

	return (straddles ? 9 : 6) + (start_line == planner->start_line ? 0 : 2);
}

unsigned int planner_choose_start(const struct planner *planner)
{
	unsigned int now = planner->start_line, best = now, lightest, count, guess, line;
	unsigned int lines = planner->panel->chip->rows;
	const struct sample all = { 0, planner->words, 1 };

	if (planner->stale || lines % 64)
		return now;
	count = planner_count(planner, now, &all, UINT_MAX);
	if (count < SEARCH_THRESHOLD)
		return now;

	lightest = count * planner_weight(planner, now);
	guess = planner_guess_start(planner);
	for (line = 0; line < lines; line++) {
		unsigned int weight;

		/* Page boundaries, whole pages from here, and the guess get a full count. */
		if (line == now || (line % 8 && line % 8 != now % 8 && line != guess))
			continue;
		weight = planner_weight(planner, line);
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

/* Puts the picture in our copy of the RAM. Returns a bit for each page that has changed. */
static unsigned int planner_apply(struct planner *planner, unsigned int start_line)
{
	const struct placing placing = planner_place(planner, start_line);
	unsigned int word, pages = 0;

	memset(planner->changed, planner->stale ? 0xff : 0, sizeof(planner->changed));
	for (word = 0; word < planner->words; word++) {
		u64 flips = planner_flips(planner, &placing, word);
		u8 slot = word + placing.shift;

		planner->ram[slot] ^= cpu_to_le64(flips);
		/* The product gathers the low bit of each byte in its top byte. */
		planner->changed[slot] |= nonzero_bytes(flips) * 0x0102040810204080ULL >> 56;
		pages |= planner->changed[slot] << 8 * (slot & (planner->column_words - 1));
	}
	return pages;
}

static int planner_set_start(struct planner *planner, unsigned int start_line)
{
	struct batch batch = { .link = planner->link };

	if (planner->start_line == start_line)
		return 0;
	planner->start_line = start_line;
	setup_start_line(&batch, planner->panel->chip, start_line);
	return batch_send(&batch);
}

/* Shows the picture from @start_line. After an error, nothing is known of the chip. */
int planner_send(struct planner *planner, unsigned int start_line)
{
	const struct panel *panel = planner->panel;
	unsigned int page, pages = DIV_ROUND_UP(panel->chip->rows, 8);
	unsigned int changes = planner_apply(planner, start_line);
	/* Where some lines are hidden, new ones are drawn there before they are shown. */
	bool hidden = panel->chip->columns_are_lines ? planner->words < RAM_MAX_WORDS :
						       ~planner_place(planner, 0).window;
	int ret = 0;

	/* Otherwise the start line goes first; with the first pixels, where it can. */
	if (!hidden && (panel->chip->columns_are_lines || planner->link->repeats))
		ret = planner_set_start(planner, start_line);

	planner->stale = false;
	for (page = 0; page < pages && !ret; page++)
		if (changes & BIT(page))
			ret = spans_send(planner, page, hidden ? planner->start_line : start_line);
	return ret ?: planner_set_start(planner, start_line);
}
