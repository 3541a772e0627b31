// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl marquee: moves a line that is wider than the screen across it, pixel by pixel. */
#include <limits.h>

#include "../lib/pace.h"
#include "writing.h"

#define MAX_CHARS	4096
#define DEFAULT_SPEED	40
#define MAX_SPEED	10000
#define MAX_RATE	100	/* the glass shows no more frames a second than this */

/* The line follows itself after a gap, and each turn ends where it began. */
static void marquee_turn(struct writing *writing, const struct bitmap *strip, int speed, int turns)
{
	struct bitmap window = bitmap_new(writing->panel.info.width, strip->height);
	int period = strip->width + window.width / 4;
	int step = howmany(speed, MAX_RATE);
	struct pace pace = { };

	for (int turn = 0; !turns || turn < turns; turn += !!turns) {
		for (int offset = 0; offset < period; ) {
			offset = MIN(offset + step, period);
			bitmap_clear(&window);
			bitmap_copy(&window, -offset, 0, strip);
			bitmap_copy(&window, period - offset, 0, strip);
			pace_wait(&pace, (double)step / speed);
			panel_stream(&writing->panel, 0, writing->top, &window);
		}
	}
	panel_sync(&writing->panel);
	bitmap_free(&window);
}

static void marquee_run(const struct args *args)
{
	int speed = args_option_number(args, 'v', 1, MAX_SPEED, DEFAULT_SPEED);
	int turns = args_option_number(args, 'n', 0, INT_MAX, 0);
	struct bitmap strip, start;
	struct writing writing;

	writing_begin(&writing, args);
	if (writing.text.count > MAX_CHARS)
		errx(EXIT_FAILURE, "the text is too long: the limit is %d characters", MAX_CHARS);
	for (size_t i = 0; i < writing.text.count; i++)
		if (writing.text.chars[i] == '\n')
			writing.text.chars[i] = ' ';

	writing_make_room(&writing, 1);
	strip = pen_render(&writing.pen, &writing.text, writing.top);
	start = bitmap_new(writing.panel.info.width, strip.height);
	bitmap_copy(&start, 0, 0, &strip);
	panel_put(&writing.panel, 0, writing.top, &start);
	panel_release(&writing.panel);

	if (strip.width > start.width)
		marquee_turn(&writing, &strip, speed, turns);
	bitmap_free(&start);
	bitmap_free(&strip);
	writing_free(&writing);
}

const struct verb marquee_verb = {
	.name = "marquee",
	.operands = "WORD...",
	.min_operands = 1,
	.max_operands = INT_MAX,
	.summary = "Move a line that is wider than the screen across it",
	.details = "'-' reads the text from standard input. A line that fits is just shown.",
	.shared_options = writing_options,
	.options = {
		{ 'v', "speed", "N", "pixels a second (default: 40)" },
		{ 'n', "count", "N", "stop after N turns (default: 0, for ever)" },
	},
	.run = marquee_run,
};
