// SPDX-License-Identifier: GPL-2.0-only
/* Draws text from a TrueType or OpenType font, in one bit a pixel. */
#include <err.h>
#include <math.h>
#include <stdlib.h>

#include "core/text/unicode.h"
#include "gray.h"
#include "truetype.h"

#define COLLECTION_HEADER_SIZE	16
#define DIRECTORY_SIZE		12
#define RECORD_SIZE		16

/* Less than half, so that a thin stroke that falls between two pixels is not lost. */
#define INK_LEVEL		100
#define SHIFTS			4
#define MAX_GLYPH_SIDE		2048

/* stb_truetype trusts the file, so at least see that its tables are all there. */
static const char *truetype_check_tables(const struct blob *file, size_t start)
{
	size_t count;

	if (!blob_holds(file, start, DIRECTORY_SIZE))
		return ERROR_TRUNCATED;
	count = get_be16(file->data + start + 4);
	if (!blob_holds(file, start + DIRECTORY_SIZE, count * RECORD_SIZE))
		return ERROR_TRUNCATED;
	for (size_t i = 0; i < count; i++) {
		const u8 *record = file->data + start + DIRECTORY_SIZE + i * RECORD_SIZE;

		if (!blob_holds(file, get_be32(record + 8), get_be32(record + 12)))
			return ERROR_TRUNCATED;
	}
	return NULL;
}

/* Of a collection, this takes the first font. */
const char *truetype_open(struct truetype *font, const struct blob *file, int line_height)
{
	int start = file->size < COLLECTION_HEADER_SIZE ? -1 :
		    stbtt_GetFontOffsetForIndex(file->data, 0);
	int ascent, descent, gap;
	const char *error;

	*font = (struct truetype){ };
	if (start < 0)
		return "not a TrueType or OpenType font; for a console font, use 'ssd1306ctl font'";
	error = truetype_check_tables(file, start);
	if (error)
		return error;
	if (!stbtt_InitFont(&font->info, file->data, start))
		return "the font has no outlines or no Unicode map";

	stbtt_GetFontVMetrics(&font->info, &ascent, &descent, &gap);
	if (ascent <= descent)
		return ERROR_DAMAGED;
	font->scale = stbtt_ScaleForPixelHeight(&font->info, line_height);
	font->baseline = lroundf(ascent * font->scale);
	return NULL;
}

int truetype_advance(const struct truetype *font, u32 c)
{
	int advance, bearing;

	stbtt_GetCodepointHMetrics(&font->info, c, &advance, &bearing);
	return MAX(0, MIN(lroundf(advance * font->scale), MAX_GLYPH_SIDE));
}

struct glyph_image {
	struct gray gray;
	int left;
	int top;
	long long sharpness;
};

static struct glyph_image truetype_render(const struct truetype *font, int glyph, float shift)
{
	struct glyph_image image = { };
	struct gray *gray = &image.gray;
	int right, bottom;

	stbtt_GetGlyphBitmapBoxSubpixel(&font->info, glyph, font->scale, font->scale, shift, 0,
					&image.left, &image.top, &right, &bottom);
	*gray = gray_new(MAX(0, MIN(right - image.left, MAX_GLYPH_SIDE)),
			 MAX(0, MIN(bottom - image.top, MAX_GLYPH_SIDE)));
	stbtt_MakeGlyphBitmapSubpixel(&font->info, gray->pixels, gray->width, gray->height,
				      gray->width, font->scale, font->scale, shift, 0, glyph);
	for (size_t i = 0; i < gray_size(gray); i++)
		image.sharpness += gray->pixels[i] * gray->pixels[i];
	return image;
}

/* There is no hinting, so nudge the glyph to where its stems fall most squarely on pixels. */
static void truetype_draw_glyph(const struct truetype *font, int glyph, struct bitmap *to, int left)
{
	struct glyph_image best = { .sharpness = -1 };
	const u8 *pixel;

	for (int i = 0; i < SHIFTS; i++) {
		struct glyph_image image = truetype_render(font, glyph, (i - 1.0f) / SHIFTS);

		if (image.sharpness > best.sharpness) {
			gray_free(&best.gray);
			best = image;
		} else {
			gray_free(&image.gray);
		}
	}
	pixel = best.gray.pixels;
	best.left += left;
	best.top += font->baseline;
	for (int y = 0; y < best.gray.height; y++)
		for (int x = 0; x < best.gray.width; x++)
			if (*pixel++ >= INK_LEVEL)
				bitmap_set(to, best.left + x, best.top + y, true);
	gray_free(&best.gray);
}

void truetype_draw(struct truetype *font, const struct text *line, struct bitmap *to, int left)
{
	for (size_t i = 0; i < line->count; i++) {
		u32 c = line->chars[i];
		int glyph = stbtt_FindGlyphIndex(&font->info, c);
		bool is_mark = unicode_is_zero_width(c);

		if (glyph || !is_mark)
			truetype_draw_glyph(font, glyph, to, left);
		if (is_mark)
			continue;
		if (!glyph && !font->warned)
			warnx("the font has no glyph for U+%04X", c);
		font->warned |= !glyph;
		left += truetype_advance(font, c);
	}
}
