// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows the cursor of a program that takes the screen to be larger than it is.
 *
 * watch(1) asks its standard error for the size, so sent here from a login it
 * lays out 80x24, and all of that would pile up on the panel's edges. But curses
 * starts by making its whole screen the region, which gives it away. From then on
 * its moves are made here, and what it does off the panel is dropped.
 */
#include "core/text/term.h"

/* @end is the line after the last, or 0 for the panel's own. */
void crop_set_region(const struct term *term, struct crop *crop, int top, int end)
{
	int lines = term_lines(term);

	crop->oversize |= end > lines;
	crop->top = top;
	crop->bottom = (end ?: lines) - 1;
	crop->at = (struct spot){ top, 0 };
}

static bool crop_line_shows(const struct term *term, int line)
{
	return line < (int)term_lines(term);
}

static bool crop_cursor_shows(const struct term *term, const struct crop *crop)
{
	return crop_line_shows(term, crop->at.line) && crop->at.column < (int)term_columns(term);
}

/* The real cursor goes as near as it can. */
static void crop_move(struct term *term, struct crop *crop, int line, int column)
{
	crop->at.line = clamp(line, 0, ESCAPE_MAX_VALUE);
	crop->at.column = clamp(column, 0, ESCAPE_MAX_VALUE);
	term_set_column(term, crop->at.column);
	term_set_line(term, crop->at.line, term_cell_rows(term));
}

/* Nothing wraps: after the last column, curses moves the cursor itself. */
void crop_print(struct term *term, struct crop *crop, u32 c)
{
	unsigned int after = crop->at.column + term_measure(term, term->cursor.style.face, c);

	if (crop_line_shows(term, crop->at.line) && after <= term_columns(term)) {
		term_print(term, c);
		crop->at.column = term->cursor.x / term_cell_width(term);
		return;
	}
	if (crop_cursor_shows(term, crop))
		term_erase_line(term, false, true);
	crop_move(term, crop, crop->at.line, after);
}

static void crop_scroll(struct term *term, const struct crop *crop, int lines)
{
	if (crop_line_shows(term, crop->top))
		term_scroll(term, lines, term_cell_rows(term));
}

/* Goes down a line if @step is 1, and up if it is -1. */
static void crop_index(struct term *term, struct crop *crop, int step)
{
	if (crop->at.line == (step > 0 ? crop->bottom : crop->top))
		crop_scroll(term, crop, step);
	else
		crop_move(term, crop, crop->at.line + step, crop->at.column);
}

static bool crop_control(struct term *term, struct crop *crop, u32 c)
{
	struct spot at = crop->at;

	switch (c) {
	case '\n':
		crop_index(term, crop, 1);
		return true;
	case '\r':
		crop_move(term, crop, at.line, 0);
		return true;
	case '\b':
		crop_move(term, crop, at.line, at.column - 1);
		return true;
	case '\t':
		crop_move(term, crop, at.line, (at.column / TAB_CELLS + 1) * TAB_CELLS);
		return true;
	case '\f':
		crop_move(term, crop, 0, 0);
		break;
	}
	return false;
}

static bool crop_escape(struct term *term, struct crop *crop, u32 final)
{
	switch (final) {
	case '7':
		crop->saved = crop->at;
		break;
	case '8':
		crop->at = crop->saved;
		break;
	case 'D':
	case 'E':
	case 'M':
		crop_index(term, crop, final == 'M' ? -1 : 1);
		if (final == 'E')
			crop_move(term, crop, crop->at.line, 0);
		return true;
	}
	return false;
}

/* Erasing from beyond the right edge still reaches the panel, to the left and below. */
static bool crop_erase(struct term *term, const struct crop *crop, enum erase part, bool display)
{
	bool line_shows = crop_line_shows(term, crop->at.line);

	if (part != ERASE_AFTER)
		return !line_shows && !display;
	if (crop_cursor_shows(term, crop))
		return false;
	if (line_shows && display)
		screen_erase_rows(&term->screen, term->cursor.row + term_cell_rows(term),
				  term->screen.rows);
	return true;
}

static bool crop_csi(struct term *term, struct crop *crop, const struct escape *escape, u32 final)
{
	int first = escape->params[0] ?: 1, second = escape->params[1] ?: 1;
	struct spot to = crop->at;

	switch (final) {
	case 'A':
	case 'B':
		to.line += final == 'B' ? first : -first;
		break;
	case 'C':
	case 'D':
		to.column += final == 'C' ? first : -first;
		break;
	case 'Z':
		to.column = (DIV_ROUND_UP(to.column, TAB_CELLS) - first) * TAB_CELLS;
		break;
	case 'G':
		to.column = first - 1;
		break;
	case 'd':
		to.line = first - 1;
		break;
	case 'H':
		to = (struct spot){ first - 1, second - 1 };
		break;
	case 'J':
	case 'K':
		return crop_erase(term, crop, escape->params[0], final == 'J');
	case 'X':
	case '@':
	case 'P':
		return !crop_cursor_shows(term, crop);
	case 'L':
	case 'M':
		crop_move(term, crop, to.line, 0);
		return !crop_cursor_shows(term, crop);
	case 'S':
	case 'T':
		return !crop_line_shows(term, crop->top);
	default:
		return false;
	}
	crop_move(term, crop, to.line, to.column);
	return true;
}

/* Returns true if that is all that there is to do for this token. */
bool crop_take(struct term *term, struct crop *crop, const struct escape *escape, enum token token,
	       u32 c)
{
	switch (token) {
	case TOKEN_CONTROL:
		return crop_control(term, crop, c);
	case TOKEN_ESCAPE:
		return crop_escape(term, crop, c);
	case TOKEN_CSI:
		return crop_csi(term, crop, escape, c);
	default:
		return false;
	}
}
