// SPDX-License-Identifier: GPL-2.0-only
/* Puts a character at the cursor. */
#include "core/text/term.h"
#include "core/text/unicode.h"

static void term_draw(struct term *term, u32 c, unsigned int x, struct style style)
{
	const struct cell cell = {
		.c = c,
		.style = style,
		.x = x,
		.width = font_cell_width(&term->loaded, style),
		.rows = font_cell_rows(&term->loaded, style),
	};
	struct glyph glyph;

	font_render(&term->loaded, style, c, &glyph);
	screen_draw(&term->screen, term->cursor.row, &cell, &glyph);
}

/* The letter is drawn already, since no accent need ever follow; draw it again. */
static void term_accent(struct term *term, u32 mark)
{
	const struct cell *cell;
	u32 composed;

	cell = screen_cell_before(&term->screen, term->cursor.row, term->cursor.x);
	composed = cell ? unicode_compose(cell->c, mark) : 0;
	if (composed)
		term_draw(term, composed, cell->x, cell->style);
}

void term_print(struct term *term, u32 c)
{
	unsigned int width = term_cell_width(term), right = term->screen.canvas.width;
	struct cursor *cursor = &term->cursor;

	if (unicode_is_zero_width(c)) {
		term_accent(term, c);
		return;
	}

	if (cursor->x && cursor->x + width > right) {
		if (term->autowrap) {
			term_line_feed(term);
			cursor->x = 0;
		} else {
			term_step(term, 0);
		}
	}
	term_make_room(term, term_cell_rows(term));
	term_draw(term, c, cursor->x, cursor->style);
	cursor->x = min(cursor->x + width, right);
}
