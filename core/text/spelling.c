// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the glyphs that show a character: from the current font, from another
 * that fits the cell, those of a look-alike, or else the hollow box.
 */
#include "core/text/spelling.h"
#include "core/text/unicode.h"

#define BRAILLE_FIRST		0x2800
#define BRAILLE_LAST		0x28ff

/* Thirteen styles of A to Z and a to z, and five of the digits. */
#define STYLED_LETTERS_FIRST	0x1d400
#define STYLED_LETTERS_LAST	0x1d6a3
#define STYLED_DIGITS_FIRST	0x1d7ce
#define STYLED_DIGITS_LAST	0x1d7ff

/* Beside a font shorter than this, the capitals of the 8x16 one are too tall. */
#define TALL_FONT		13

/* @like is a place in font8x8_codepoints[] or, counting on from its end, in spellings[]. */
struct lookalike {
	u32 c:21;
	u32 like:11;
};

#include "core/generated/font5x7.h"
#include "core/generated/font8x16.h"
#include "core/generated/lookalikes.h"
#include "font8x8.h"

/* All three have the characters of font8x8_codepoints[], which begin with printable ASCII. */
struct builtin {
	const u8 *glyphs;
	u8 width;
	u8 height;
};

static const struct builtin builtin_5x7 = { (const u8 *)font5x7_glyphs, 6, 8 };
static const struct builtin builtin_8x8 = { (const u8 *)font8x8_glyphs, 8, 8 };
static const struct builtin builtin_8x16 = { (const u8 *)font8x16_glyphs, 8, 16 };

/* The fonts that fit a cell; either may be NULL. */
struct choice {
	const struct builtin *builtin;
	const struct font *loaded;
	bool loaded_first;
};

static struct choice choice_make(const struct font *loaded, enum face face)
{
	unsigned int width = font_width(loaded, face), height = 8 * font_rows(loaded, face);
	struct choice choice = { .loaded_first = font_is_loaded(loaded, face) };

	if (loaded->height && loaded->height <= height && loaded->width <= width)
		choice.loaded = loaded;
	if (choice.loaded_first)
		height = loaded->height;
	if (width >= builtin_8x8.width)
		choice.builtin = height >= TALL_FONT ? &builtin_8x16 : &builtin_8x8;
	else if (width >= builtin_5x7.width)
		choice.builtin = &builtin_5x7;
	return choice;
}

static int codepoint_compare(const void *key, const void *element)
{
	return *(const u32 *)key - *(const u32 *)element;
}

static bool sign_from_builtin(struct sign *sign, const struct builtin *font, u32 c)
{
	const u32 *found;
	size_t size;

	if (!font)
		return false;
	if (c >= ' ' && c <= '~')
		found = &font8x8_codepoints[c - ' '];
	else
		found = bsearch(&c, font8x8_codepoints, ARRAY_SIZE(font8x8_codepoints),
				sizeof(*found), codepoint_compare);
	if (!found)
		return false;

	size = font->height / 8 * font->width;
	*sign = (struct sign){
		.bits = font->glyphs + (found - font8x8_codepoints) * size,
		.c = c, .source = SOURCE_BUILTIN, .cells = 1,
		.width = font->width, .height = font->height,
	};
	return true;
}

static bool sign_from_loaded(struct sign *sign, const struct font *font, u32 c)
{
	const struct ssd1306_font_map *found = font ? font_find(font, c) : NULL;

	if (!found)
		return false;

	*sign = (struct sign){
		.bits = font->glyphs + (found->glyph & ~SSD1306_GLYPH_WIDE) * font_glyph_size(font),
		.c = c, .source = SOURCE_LOADED, .cells = found->glyph & SSD1306_GLYPH_WIDE ? 2 : 1,
		.width = font->width, .height = font->height,
	};
	return true;
}

static bool sign_find(struct sign *sign, const struct choice *choice, u32 c)
{
	if (choice->loaded_first && sign_from_loaded(sign, choice->loaded, c)) {
		/*
		 * Unicode calls no built-in character below U+10000 wide, so programs
		 * leave one cell for it, whatever the loaded font would like.
		 */
		if (sign->cells > 1 && c <= U16_MAX)
			sign_from_builtin(sign, choice->builtin, c);
		return true;
	}
	if (c >= BRAILLE_FIRST && c <= BRAILLE_LAST) {
		*sign = (struct sign){ .c = c, .source = SOURCE_BRAILLE, .cells = 1 };
		return true;
	}
	return sign_from_builtin(sign, choice->builtin, c) ||
	       (!choice->loaded_first && sign_from_loaded(sign, choice->loaded, c));
}

static int lookalike_compare(const void *key, const void *element)
{
	return *(const u32 *)key - ((const struct lookalike *)element)->c;
}

/* Fills @like with the characters that may stand in for @c, and returns how many. */
static unsigned int lookalike_find(u32 c, u32 *like)
{
	const struct lookalike *found;
	const u16 *letters;
	unsigned int i;

	if (c >= STYLED_LETTERS_FIRST && c <= STYLED_LETTERS_LAST) {
		i = (c - STYLED_LETTERS_FIRST) % 52;
		*like = i < 26 ? 'A' + i : 'a' + i - 26;
		return 1;
	}
	if (c >= STYLED_DIGITS_FIRST && c <= STYLED_DIGITS_LAST) {
		*like = '0' + (c - STYLED_DIGITS_FIRST) % 10;
		return 1;
	}

	found = bsearch(&c, lookalikes, ARRAY_SIZE(lookalikes), sizeof(*found), lookalike_compare);
	if (!found)
		return 0;
	if (found->like < ARRAY_SIZE(font8x8_codepoints)) {
		*like = font8x8_codepoints[found->like];
		return 1;
	}
	letters = spellings[found->like - ARRAY_SIZE(font8x8_codepoints)];
	for (i = 0; i < SPELLING_MAX && letters[i]; i++)
		like[i] = letters[i];
	return i;
}

/* Returns how many signs show @c, or 0. Look-alikes lead to ever plainer ones, never in a ring. */
static unsigned int signs_find(struct sign *signs, const struct choice *choice, u32 c)
{
	unsigned int count, i;
	u32 like[SPELLING_MAX];

	do {
		if (sign_find(signs, choice, c))
			return 1;
		count = lookalike_find(c, like);
		c = count ? like[0] : 0;
	} while (count == 1);

	for (i = 0; i < count; i++)
		if (!sign_find(&signs[i], choice, like[i]))
			return 0;
	return count;
}

void spelling_find(struct spelling *spelling, const struct font *loaded, enum face face, u32 c)
{
	const struct choice choice = choice_make(loaded, face);
	struct sign *signs = spelling->signs;
	unsigned int i;

	/* A font has only the first letter of a flag, which would mislead. */
	spelling->count = unicode_is_flag_letter(c) ? 0 : signs_find(signs, &choice, c);
	if (!spelling->count) {
		spelling->count = 1;
		if (!sign_from_builtin(signs, choice.builtin, UNICODE_REPLACEMENT))
			*signs = (struct sign){ .source = SOURCE_BOX, .cells = 1 };
	}

	spelling->cells = 0;
	for (i = 0; i < spelling->count; i++)
		spelling->cells += signs[i].cells;
}
