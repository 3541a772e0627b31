// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the decoder, the terminal and font loading, on glass of any size.
 *
 * Build: core/canvas.c core/text/codes.c core/text/decoder.c core/text/escape.c core/text/font.c
 * Build: core/text/screen.c core/text/term.c core/text/unicode.c
 */
#include <assert.h>

#include "core/text/term.h"
#include "fuzzer.h"

#define HEADER	5

static void input_mark(struct term_input *input, enum term_mark mark)
{
	(void)input;
	(void)mark;
}

/* Takes a font off the front of the data, in blocks of its exact size. Returns the bytes used. */
static size_t font_take(struct font *loaded, const u8 *header, const u8 *data, size_t size)
{
	struct font font = { header[0], header[1], header[2], NULL, NULL };
	size_t glyphs = font.height * font.glyph_count, map = font.map_count * sizeof(*font.map);

	if (font_check_size(&font) || glyphs + map > size)
		return 0;
	font.glyphs = memcpy(malloc(glyphs), data, glyphs);
	font.map = memcpy(malloc(map), data + glyphs, map);
	if (font_index(&font)) {
		free(font.glyphs);
		free(font.map);
	} else {
		*loaded = font;
	}
	return glyphs + map;
}

static void term_check(const struct term *term)
{
	const struct canvas *canvas = &term->screen.canvas;
	char text[SCREEN_MAX_TEXT];

	assert(term->cursor.x <= canvas->width && term->cursor.row <= 2 * term->screen.rows);
	assert(screen_text(&term->screen, text) <= sizeof(text));
	for (size_t i = canvas_size(canvas); i < sizeof(canvas->bytes); i++)
		assert(!canvas->bytes[i]);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct term_input input = { .mark = input_mark };
	struct term term = {};
	unsigned int longer, shorter;
	size_t used;

	if (size < HEADER)
		return 0;
	longer = 8 + data[0] % (CANVAS_MAX_SIDE - 7);
	shorter = 8 + data[1] / 2 % 57;
	term_init(&term);
	term_resize(&term, data[1] % 2 ? longer : shorter, data[1] % 2 ? shorter : longer);
	used = HEADER + font_take(&term.loaded, data + 2, data + HEADER, size - HEADER);

	term_write(&term, &input, data + used, size - used);
	term_finish(&term, &input);
	term_check(&term);

	free(term.loaded.glyphs);
	free(term.loaded.map);
	return 0;
}
