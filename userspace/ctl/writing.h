/* SPDX-License-Identifier: GPL-2.0-only */
/* What the verbs text and marquee share: the words, the font and the row. */
#ifndef WRITING_H
#define WRITING_H

#include "../lib/pen.h"
#include "ctl.h"

struct writing {
	const struct args *args;
	struct panel panel;
	struct pen pen;
	struct text text;
	struct blob font_file;
	int left;		/* of the space for the text, which reaches the right edge */
	int top;
	int max_lines;		/* that fit from there */
};

extern const struct verb_option writing_options[];

void writing_begin(struct writing *writing, const struct args *args);
void writing_make_room(struct writing *writing, int lines);
void writing_free(struct writing *writing);

#endif
