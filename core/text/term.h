/* SPDX-License-Identifier: GPL-2.0-only */
/* The terminal: a cursor on a screen, driven by text and escape sequences. */
#ifndef SSD1306_TERM_H
#define SSD1306_TERM_H

#include "core/text/decoder.h"
#include "core/text/escape.h"
#include "core/text/screen.h"

/*
 * Wrapping and scrolling wait for a character that needs the room, so the
 * cursor may stand just past the right edge, or below the last row.
 */
struct cursor {
	unsigned int x;		/* in pixels */
	unsigned int row;	/* in rows of 8 pixels */
	struct style style;
};

/* What belongs to the panel. */
struct term {
	struct screen screen;
	struct cursor cursor;
	struct cursor saved;
	bool autowrap;
	struct font loaded;
};

/* Points in the text at which a picture begins or is complete. */
enum term_mark {
	TERM_MARK_CLEAR,	/* the screen is about to be cleared */
	TERM_MARK_BEGIN,	/* ESC [ ? 2026 h */
	TERM_MARK_END,		/* ESC [ ? 2026 l */
};

/* What belongs to one writer. All but @mark starts as zeros. */
struct term_input {
	struct decoder decoder;
	struct escape escape;
	void (*mark)(struct term_input *input, enum term_mark mark);
};

static inline unsigned int term_cell_width(const struct term *term)
{
	return font_cell_width(&term->loaded, term->cursor.style);
}

static inline unsigned int term_cell_rows(const struct term *term)
{
	return font_cell_rows(&term->loaded, term->cursor.style);
}

/* term.c */
void term_init(struct term *term, void *memory, unsigned int width, unsigned int height);
void term_resize(struct term *term, unsigned int width, unsigned int height);
void term_reset(struct term *term);
void term_clear(struct term *term);
unsigned int term_columns(const struct term *term);
unsigned int term_lines(const struct term *term);
unsigned int term_column(const struct term *term);
unsigned int term_row(const struct term *term);
void term_set_column(struct term *term, int column);
void term_set_row(struct term *term, int row);
void term_move(struct term *term, int row, int column);
void term_step(struct term *term, int cells);
void term_make_room(struct term *term, unsigned int rows);
void term_line_feed(struct term *term);
void term_index(struct term *term);
void term_reverse_index(struct term *term);
void term_erase_line(struct term *term, bool before, bool after);
void term_erase_display(struct term *term, bool before, bool after);

/* print.c */
void term_print(struct term *term, u32 c);

/* codes.c */
void term_write(struct term *term, struct term_input *input, const u8 *bytes, size_t count);
void term_finish(struct term *term, struct term_input *input);

#endif
