// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl text: lays words out on the screen. */
#include <limits.h>

#include "writing.h"

/* Each is the number of halves of the spare width that go on the left. */
enum { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

static struct text text_next_line(const struct writing *writing, struct text *rest)
{
	return text_take_line(rest, &writing->pen.ruler, writing->panel.info.width - writing->left,
			      !writing->args->values['n']);
}

static void text_run(const struct args *args)
{
	int align = args_option_word(args, 'a', ALIGN_LEFT);
	struct writing writing;
	int lines = 0, shown;
	struct text rest;

	writing_begin(&writing, args);
	rest = writing.text;
	do {
		text_next_line(&writing, &rest);
		lines++;
	} while (rest.count);
	shown = MIN(lines, writing.max_lines);

	writing_make_room(&writing, shown);
	rest = writing.text;
	for (int i = 0; i < shown; i++) {
		struct text line = text_next_line(&writing, &rest);
		int width = text_width(&line, &writing.pen.ruler);
		int spare = writing.panel.info.width - writing.left - width;

		if (width)
			pen_draw(&writing.pen, &line, writing.left + MAX(spare, 0) * align / 2,
				 writing.top + i * writing.pen.height);
	}
	panel_release(&writing.panel);

	if (shown < lines)
		warnx("only %d of %d lines fit on the screen", shown, lines);
	writing_free(&writing);
}

const struct verb text_verb = {
	.name = "text",
	.operands = "WORD...",
	.min_operands = 1,
	.max_operands = INT_MAX,
	.summary = "Write text, wrapped at words",
	.details = "'-' reads the text from standard input. It replaces the whole screen, or with\n"
		   "--row or --column only its own lines. Line ends and tabs count; other controls\n"
		   "and escape sequences are dropped.",
	.shared_options = writing_options,
	.options = {
		{ 'c', "column", "COLUMN", "start at this cell, counted at scale 1" },
		{ 'a', "align", "left|center|right", "(default: left)" },
		{ 'n', "no-wrap", NULL, "cut long lines off" },
	},
	.run = text_run,
};
