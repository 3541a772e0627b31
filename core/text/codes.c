// SPDX-License-Identifier: GPL-2.0-only
/* Gives each control character and escape sequence its meaning. */
#include "core/text/term.h"

#define TAB_CELLS	8

#define MODE_AUTOWRAP	7
#define MODE_FRAME	2026

enum sgr {
	SGR_RESET = 0,
	SGR_BOLD = 1,
	SGR_UNDERLINE = 4,
	SGR_INVERSE = 7,
	SGR_FONT_8X8 = 10,
	SGR_FONT_5X7 = 11,
	SGR_FONT_LOADED = 12,
	SGR_FONT_8X16 = 13,
	SGR_NO_BOLD = 22,
	SGR_NO_UNDERLINE = 24,
	SGR_NO_INVERSE = 27,
	SGR_FOREGROUND = 38,
	SGR_BACKGROUND = 48,
	SGR_UNDERLINE_COLOUR = 58,
};

enum colour_space {
	COLOUR_RGB = 2,
	COLOUR_INDEXED = 5,
};

enum erase {
	ERASE_AFTER,
	ERASE_BEFORE,
	ERASE_ALL,
};

static void codes_control(struct term *term, struct term_input *input, u32 c)
{
	switch (c) {
	case '\n':
		term_line_feed(term);
		term_set_column(term, 0);
		break;
	case '\r':
		term_set_column(term, 0);
		break;
	case '\b':
		term_step(term, -1);
		break;
	case '\t':
		term_set_column(term, (term_column(term) / TAB_CELLS + 1) * TAB_CELLS);
		break;
	case '\f':
		input->mark(input, TERM_MARK_CLEAR);
		term_clear(term);
		break;
	}
}

static void codes_escape(struct term *term, struct term_input *input, u32 final)
{
	switch (final) {
	case '7':	/* DECSC */
		term->saved = term->cursor;
		break;
	case '8':	/* DECRC */
		term->cursor = term->saved;
		break;
	case 'D':	/* IND */
		term_index(term);
		break;
	case 'M':	/* RI */
		term_reverse_index(term);
		break;
	case 'c':	/* RIS */
		input->mark(input, TERM_MARK_CLEAR);
		term_reset(term);
		break;
	}
}

/* Returns how many parameters after params[@i] spell a colour, and so are no attributes. */
static unsigned int colour_length(const struct escape *escape, unsigned int i)
{
	if (escape->subdivided & BIT(i) || i + 1 == escape->count)
		return 0;
	if (escape->params[i + 1] == COLOUR_INDEXED)
		return 2;
	return escape->params[i + 1] == COLOUR_RGB ? 4 : 1;
}

static void codes_rendition(struct style *style, const struct escape *escape)
{
	unsigned int i;

	for (i = 0; i < escape->count; i++) {
		enum sgr code = escape->params[i];

		switch (code) {
		case SGR_RESET:
			/* The font stays, or every coloured word would end it. */
			*style = (struct style){ .face = style->face, .scale = style->scale };
			break;
		case SGR_BOLD:
		case SGR_NO_BOLD:
			style->bold = code == SGR_BOLD;
			break;
		case SGR_UNDERLINE:
		case SGR_NO_UNDERLINE:
			style->underline = code == SGR_UNDERLINE;
			break;
		case SGR_INVERSE:
		case SGR_NO_INVERSE:
			style->inverse = code == SGR_INVERSE;
			break;
		case SGR_FONT_8X8:
		case SGR_FONT_5X7:
		case SGR_FONT_LOADED:
		case SGR_FONT_8X16:
			style->face = code - SGR_FONT_8X8;
			break;
		case SGR_FOREGROUND:
		case SGR_BACKGROUND:
		case SGR_UNDERLINE_COLOUR:
			i += colour_length(escape, i);
			break;
		}
	}
}

static void codes_erase(struct term *term, struct term_input *input, bool display)
{
	enum erase part = input->escape.params[0];
	bool before = part != ERASE_AFTER, after = part != ERASE_BEFORE;
	bool at_home = !term->cursor.row && !term->cursor.x;

	if (part > ERASE_ALL)
		return;
	if (!display) {
		term_erase_line(term, before, after);
		return;
	}

	/* Many a clear(1) goes home and erases the rest. */
	if (after && (before || at_home))
		input->mark(input, TERM_MARK_CLEAR);
	term_erase_display(term, before, after);
}

static void codes_csi(struct term *term, struct term_input *input, u32 final)
{
	const struct escape *escape = &input->escape;
	int first = escape->params[0] ?: 1, second = escape->params[1] ?: 1;
	int row = term->cursor.row;

	switch (final) {
	case 'A':	/* CUU */
		term_set_row(term, row - first);
		break;
	case 'B':	/* CUD */
		term_set_row(term, row + first);
		break;
	case 'C':	/* CUF */
		term_step(term, first);
		break;
	case 'D':	/* CUB */
		term_step(term, -first);
		break;
	case 'G':	/* CHA */
		term_set_column(term, first - 1);
		break;
	case 'd':	/* VPA */
		term_set_row(term, first - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		term_move(term, first - 1, second - 1);
		break;
	case 'J':	/* ED */
	case 'K':	/* EL */
		codes_erase(term, input, final == 'J');
		break;
	case 'm':	/* SGR */
		codes_rendition(&term->cursor.style, escape);
		break;
	case 's':	/* SCOSC */
		term->saved = term->cursor;
		break;
	case 'u':	/* SCORC */
		term->cursor = term->saved;
		break;
	case 'z':	/* ours: the scale */
		term->cursor.style.scale = min(first, FONT_MAX_SCALE);
		break;
	}
}

static void codes_mode(struct term *term, struct term_input *input, u32 final)
{
	const struct escape *escape = &input->escape;
	bool set = final == 'h';
	unsigned int i;

	if (!set && final != 'l')
		return;

	for (i = 0; i < escape->count; i++) {
		if (escape->params[i] == MODE_AUTOWRAP)
			term->autowrap = set;
		else if (escape->params[i] == MODE_FRAME)
			input->mark(input, set ? TERM_MARK_BEGIN : TERM_MARK_END);
	}
}

static void codes_run(struct term *term, struct term_input *input, const u32 *chars,
		      unsigned int count)
{
	for (; count--; chars++) {
		switch (escape_feed(&input->escape, *chars)) {
		case TOKEN_NONE:
			break;
		case TOKEN_TEXT:
			term_print(term, *chars);
			break;
		case TOKEN_CONTROL:
			codes_control(term, input, *chars);
			break;
		case TOKEN_ESCAPE:
			codes_escape(term, input, *chars);
			break;
		case TOKEN_CSI:
			codes_csi(term, input, *chars);
			break;
		case TOKEN_CSI_PRIVATE:
			codes_mode(term, input, *chars);
			break;
		}
	}
}

/* Takes any bytes, cut anywhere. */
void term_write(struct term *term, struct term_input *input, const u8 *bytes, size_t count)
{
	u32 chars[DECODER_MAX_OUT];

	while (count--)
		codes_run(term, input, chars, decoder_feed(&input->decoder, *bytes++, chars));
}

/* Ends a writer's text: a last byte that might have led UTF-8 was Windows-1252. */
void term_finish(struct term *term, struct term_input *input)
{
	u32 chars[DECODER_MAX_OUT];

	codes_run(term, input, chars, decoder_finish(&input->decoder, chars));
}
