// SPDX-License-Identifier: GPL-2.0-only
/* Moves the cursor, and erases at it. */
#include "core/text/term.h"

/* @term starts as zeros, and @memory is as for screen_init(). */
void term_init(struct term *term, void *memory, unsigned int width, unsigned int height)
{
	screen_init(&term->screen, memory, width, height);
	term_reset(term);
}

/* Gives a blank screen of a new shape. The style stays. */
void term_resize(struct term *term, unsigned int width, unsigned int height)
{
	screen_resize(&term->screen, width, height);
	term_move(term, 0, 0);
	term->saved = term->cursor;
}

/* Brings back the state at probe, but for the loaded font. */
void term_reset(struct term *term)
{
	term->cursor.style = (struct style){ .face = FACE_8X8, .scale = 1 };
	term->autowrap = true;
	term_resize(term, term->screen.canvas.width, term->screen.canvas.height);
}

void term_clear(struct term *term)
{
	screen_clear(&term->screen);
	term_move(term, 0, 0);
}

/* A cell larger than the screen still counts as one, and is cut off. */
unsigned int term_columns(const struct term *term)
{
	return max(term->screen.canvas.width / term_cell_width(term), 1U);
}

unsigned int term_lines(const struct term *term)
{
	return max(term->screen.rows / term_cell_rows(term), 1U);
}

unsigned int term_column(const struct term *term)
{
	return min(term->cursor.x / term_cell_width(term), term_columns(term) - 1);
}

unsigned int term_row(const struct term *term)
{
	return min(term->cursor.row, term->screen.rows - 1);
}

/* Cancels a pending wrap. The cursor stays on its line, even one not yet scrolled in. */
void term_set_column(struct term *term, int column)
{
	int last = term_columns(term) - 1;

	term->cursor.x = clamp(column, 0, last) * term_cell_width(term);
}

/* Goes sideways from where the cursor is, which after another font is off the grid. */
void term_step(struct term *term, int cells)
{
	int width = term_cell_width(term), x = term->cursor.x;
	int last = (term_columns(term) - 1) * width;

	if (x + width > (int)term->screen.canvas.width)
		x = last;
	last = max(x, last);
	term->cursor.x = clamp(x + cells * width, 0, last);
}

/* Cancels a pending scroll and a pending wrap. */
void term_set_row(struct term *term, int row)
{
	int last = term->screen.rows - 1;

	term->cursor.row = clamp(row, 0, last);
	term_step(term, 0);
}

void term_move(struct term *term, int row, int column)
{
	term_set_column(term, column);
	term_set_row(term, row);
}

/* A line is as tall as its tallest character; an empty one, as the current font. */
static unsigned int term_line_rows(const struct term *term)
{
	return screen_line_rows(&term->screen, term->cursor.row) ?: term_cell_rows(term);
}

/* Scrolls, if need be, until @rows from the cursor down are on the screen. */
void term_make_room(struct term *term, unsigned int rows)
{
	unsigned int lowest = term->screen.rows - min(rows, term->screen.rows);

	if (term->cursor.row > lowest) {
		screen_scroll(&term->screen, term->cursor.row - lowest);
		term->cursor.row = lowest;
	}
}

/* Goes down a line and leaves the scrolling for later. */
void term_line_feed(struct term *term)
{
	/* Further down than this, the whole screen has scrolled away anyhow. */
	term->cursor.row = min(term->cursor.row + term_line_rows(term), 2 * term->screen.rows);
}

/* Scrolls at once: curses moves the cursor next, and counts on it having happened. */
void term_index(struct term *term)
{
	term_line_feed(term);
	term_make_room(term, term_cell_rows(term));
	term_step(term, 0);
}

void term_reverse_index(struct term *term)
{
	int row = (int)term->cursor.row - (int)term_cell_rows(term);

	if (row < 0)
		screen_scroll(&term->screen, row);
	term_set_row(term, row);
}

/* Erases the line @before the cursor, @after it, or both; either takes its cell. */
void term_erase_line(struct term *term, bool before, bool after)
{
	const struct cursor *cursor = &term->cursor;

	screen_erase(&term->screen, cursor->row, term_line_rows(term), before ? 0 : cursor->x,
		     after ? term->screen.canvas.width : cursor->x + term_cell_width(term));
}

void term_erase_display(struct term *term, bool before, bool after)
{
	unsigned int row = term->cursor.row, below = row + term_line_rows(term);

	term_erase_line(term, before, after);
	if (before)
		screen_erase_rows(&term->screen, 0, row);
	if (after)
		screen_erase_rows(&term->screen, below, canvas_pages(&term->screen.canvas));
}
